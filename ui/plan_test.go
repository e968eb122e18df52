package ui

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/planning"
)

func planned(t *testing.T) (*user, *planScreen) {
	u := inSample(t)
	u.plans()
	return u, u.window.nav.planScreen()
}

// at is the point of the timeline's rows for a tour and a time, or for her name at 0.
func (p *planScreen) at(row int, time care.Clock) fyne.Position {
	t := p.timeline
	return fyne.NewPos(max(t.x(time, t.rows.Size().Width), 40), (float32(row)+0.5)*t.rowHeight())
}

func (p *planScreen) dragOver(from, to fyne.Position) {
	rows := p.timeline.rows
	rows.Dragged(&fyne.DragEvent{
		PointEvent: fyne.PointEvent{Position: to, AbsolutePosition: to.Add(fyne.CurrentApp().Driver().AbsolutePositionForObject(rows))},
		Dragged:    fyne.NewDelta(to.X-from.X, to.Y-from.Y),
	})
}

func TestADropBetweenTwoStopsGoesThereEvenIfItBreaksARule(t *testing.T) {
	u, p := planned(t)
	tours := u.session.desk.Board().Tours
	moved := tours[0].Stops[0]
	offers := u.session.desk.DayModel().InsertionOptions(moved.Detail.Visit.ID)
	full := slices.IndexFunc(tours[:len(tours)-1], func(tour care.Tour) bool {
		return slices.ContainsFunc(offers, func(o planning.InsertionOption) bool { return o.Nurse == tour.Nurse.ID && !o.Fits })
	})
	next := tours[full].Stops[1]
	p.dragOver(p.at(0, moved.Start+2), p.at(full, 0))
	u.sees("no "+tours[full+1].Nurse.Name, "+0 min")
	p.drags.drop()
	u.sees("has no place for it")
	if u.session.desk.NextUndo() != "command.plan" {
		t.Fatal("a drop on the name of a nurse who is full moved it")
	}
	p.dragOver(p.at(0, moved.Start+2), p.at(full, next.Start))
	p.drags.drop()
	tour := u.session.desk.Board().Tours[full]
	if i, _ := tour.StopOf(moved.Detail.Visit.ID); tour.Stops[i].Number != next.Number || tour.Stops[i].Detail.Visit.Pin != tour.Nurse.ID {
		t.Fatalf("it is stop %d of %+v", i, tour)
	}
	u.sees("broken", "pinned to "+tour.Nurse.Name)
	u.tap("Print route sheets")
	u.sees("to check", "Rule broken")
	u.tap("Cancel")
	u.tap("Mend the plan")
	u.waits()
	u.sees("What has changed", "Rules broken 0")
}

func TestTheKeyboardMovesAVisit(t *testing.T) {
	u, p := planned(t)
	u.press(fyne.KeyDown, fyne.KeyRight, fyne.KeyDelete)
	visit := p.selected.Visit
	u.sees("To place (1)", "There is room for it")
	u.types("m")
	u.sees("Who could take it?")
	u.press(fyne.KeyReturn)
	if len(u.session.desk.Board().Unplaced) > 0 || p.selected.Visit != visit || p.selected.Nurse == 0 {
		t.Errorf("selected %+v", p.selected)
	}
}

func TestASickCallInMidMorningReprintsOnlyWhatChanged(t *testing.T) {
	u, _ := planned(t)
	u.tap("Print route sheets")
	u.tap("Print")
	first := u.session.desk.Board()
	sick := u.session.desk.Board().Tours[1]
	u.tap("Nurse is absent…")
	u.fill("Nurse", sick.Nurse.Name, "It is now", "9:20")
	u.tap("She made her visits until now")
	u.tap("Share out her visits")
	u.waits()
	u.sees("What has changed", sick.Nurse.Name)
	u.tap("Keep the new plan")
	changed := u.session.desk.PrintStatus().Changed
	u.tap("Reprint…")
	u.tap("Laboratory’s list")
	u.tap("Print")
	pages := fixture.Pages(t, u.opened)
	if len(pages) != 1+len(changed) || len(changed) > len(first.Tours)/2 || !strings.Contains(strings.Join(pages, ""), "version 2") || len(u.session.desk.Board().Unplaced) > 0 {
		t.Errorf("%d pages for %s", len(pages), nurseLabels(changed))
	}
	if after, _ := u.session.desk.Board().Tour(sick.Nurse.ID); after.Stops[0].Start != sick.Stops[0].Start || after.Visits() >= sick.Visits() {
		t.Errorf("her tour is %+v", after)
	}
	u.tap("Undo")
	if changes := u.session.desk.Board().DiffFrom(first); !reflect.DeepEqual(changes, first.DiffFrom(first)) {
		t.Errorf("after undoing: %+v", changes)
	}
}

func TestAnUrgentVisitACancellationAndTheQuestions(t *testing.T) {
	u, p := planned(t)
	u.tap("Add an urgent visit…")
	u.types("sizerin")
	u.press(fyne.KeyReturn)
	u.fill("Duration", "30")
	u.fill("Care", "IV therapy")
	u.tap("Add")
	u.sees("Who could take it?", "30 min")
	u.tap("What would help?")
	u.tap("Do this")
	u.sees("93 of 93 visits")
	u.tap("Visit cancelled…")
	u.tap("Cancel the visit")
	u.sees("92 of 92 visits")

	for _, stop := range u.session.desk.Board().Tours[0].Stops {
		if id := stop.Detail.Visit.ID; stop.Detail.Patient.FollowUp != 0 {
			u.window.editor.move(id, u.session.desk.DayModel().InsertionOptions(id)[1])
			break
		}
	}
	u.tap("Why not her own nurse?")
	u.tap("Give it to her")
	p.choose(care.Selection{Nurse: p.selected.Nurse})
	u.tap("Can I do without her?")
	u.waits()
	u.sees("With their own nurse", "is no longer pinned", "Leave the plan as it is")
}

func TestKeepImprovingIsOfferedUntilShePrints(t *testing.T) {
	u, _ := planned(t)
	first := u.session.desk.Board().Cost.Total()
	u.session.env.search.Iterations *= 10
	u.tap("Keep improving")
	u.waits()
	u.tap("Keep the new plan")
	if u.session.desk.Board().Cost.Total() >= first {
		t.Errorf("the cost went from %d to %d", first, u.session.desk.Board().Cost.Total())
	}
	u.session.env.search.Iterations = 1
	u.tap("Keep improving")
	u.waits()
	u.sees("No better plan was found.")
	u.session.env.search.Iterations = math.MaxInt32
	u.tap("Keep improving")
	u.sees("Looking for the best plan")
	u.tap("Stop")
	u.waits()
	u.press(fyne.KeyEscape) // it may have found a better plan, and show it
	u.sees("Stopped early")
	u.tap("Print route sheets")
	u.tap("Print")
	if strings.Contains(u.text(), "Keep improving") {
		t.Error("it is offered after printing")
	}
}
