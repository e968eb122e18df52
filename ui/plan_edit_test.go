package ui

import (
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/planning"
)

// at returns the point of the timeline's rows for a tour and a time. Time 0 stands for the nurse's name.
func (p *planScreen) at(row int, time care.Clock) fyne.Position {
	t := p.timeline
	return fyne.NewPos(max(t.x(time, t.rows.Size().Width), 40), (float32(row)+0.5)*t.rowHeight())
}

func (p *planScreen) dragOver(from, to fyne.Position) {
	rows := p.timeline.rows
	origin := fyne.CurrentApp().Driver().AbsolutePositionForObject(rows)
	rows.Dragged(&fyne.DragEvent{
		PointEvent: fyne.PointEvent{Position: to, AbsolutePosition: to.Add(origin)},
		Dragged:    fyne.NewDelta(to.X-from.X, to.Y-from.Y),
	})
}

func TestADropBetweenTwoStopsGoesThereEvenIfItBreaksARule(t *testing.T) {
	u, p := planned(t)
	tours := u.session.desk.Board().Tours
	moved := tours[0].Stops[0]
	offers := u.session.desk.DayModel().InsertionOptions(moved.Detail.Visit.ID)
	full := slices.IndexFunc(tours[:len(tours)-1], func(tour care.Tour) bool {
		return slices.ContainsFunc(offers, func(o planning.InsertionOption) bool {
			return o.Nurse == tour.Nurse.ID && !o.Fits
		})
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
	i, _ := tour.StopOf(moved.Detail.Visit.ID)
	dropped := tour.Stops[i]
	if dropped.Number != next.Number {
		t.Fatalf("the dropped visit is number %d, want %d", dropped.Number, next.Number)
	}
	if pin := dropped.Detail.Visit.Pin; pin != tour.Nurse.ID {
		t.Fatalf("the dropped visit is pinned to nurse %d, want %d", pin, tour.Nurse.ID)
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

	if unplaced := len(u.session.desk.Board().Unplaced); unplaced > 0 {
		t.Errorf("%d visits are unplaced, want none", unplaced)
	}
	if p.selected.Visit != visit || p.selected.Nurse == 0 {
		t.Errorf("selected %+v, want visit %d in a tour", p.selected, visit)
	}
}

func TestAPrintedDayUnderWayIsNotReplannedIntoThePast(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	insulin := u.session.desk.Day().Visits[0].ID
	u.setsClock(time.Date(2026, 12, 22, 11, 35, 0, 0, time.Local))

	u.window.editor.whoCouldTake(insulin)

	u.sees("This visit has begun", "It is now 11:35")
	u.doesNotSee("Give it to her")
}
