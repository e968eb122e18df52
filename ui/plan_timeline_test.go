package ui

import (
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
)

func TestTheViewZoomsAndScrollsWithinTheDay(t *testing.T) {
	hours := func(from, to int) care.Hours { return care.Hours{From: care.At(from, 0), To: care.At(to, 0)} }
	view := timeView{whole: hours(8, 24)}
	steps := []struct {
		name string
		do   func()
		want care.Hours
	}{
		{"zoom in on noon", func() { view.zoom(2, care.At(12, 0)) }, hours(10, 18)},
		{"scroll on", func() { view.scroll(0.25) }, hours(12, 20)},
		{"scroll past the end", func() { view.scroll(3) }, hours(16, 24)},
		{"reveal what is in sight", func() { view.reveal(hours(17, 18)) }, hours(16, 24)},
		{"reveal the morning", func() { view.reveal(hours(9, 10)) }, hours(8, 16)},
		{"zoom in too far", func() { view.zoom(100, care.At(8, 0)) }, hours(8, 9)},
		{"a day that starts later", func() { view.setWhole(hours(10, 14)) }, hours(10, 11)},
		{"zoom out too far", func() { view.zoom(0.1, care.At(10, 0)) }, hours(10, 14)},
		{"a longer day", func() { view.setWhole(hours(6, 22)) }, hours(6, 22)},
	}
	for _, step := range steps {
		step.do()
		if got := view.hours(); got != step.want {
			t.Fatalf("%s: it shows %v, want %v", step.name, got, step.want)
		}
	}
}

func TestAVisitThatIsScrolledOutOfSightCannotBeHitAndComesBackWhenChosen(t *testing.T) {
	u := inSample(t)
	u.plans()
	screen := u.window.nav.show(planTab).(*planScreen)
	line := screen.timeline
	tour := line.board.Tours[0]
	first := tour.Stops[0]

	line.showHours(care.Hours{From: first.End + 1, To: first.End + 61})
	hidden := fyne.NewPos(line.x(first.End-1, line.rows.Size().Width), 5)
	if hit := line.selectionAt(hidden); hit.Visit != 0 || hit.Nurse != tour.Nurse.ID {
		t.Errorf("a click on the name selects %+v, want the tour alone", hit)
	}

	screen.choose(care.Selection{Nurse: tour.Nurse.ID, Visit: first.Detail.Visit.ID})
	if shown := line.view.hours(); shown.From > first.Start || shown.Length() != 60 {
		t.Errorf("it shows %v, want an hour with the visit at %v", shown, first.Start)
	}
}
