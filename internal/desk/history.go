package desk

import (
	"errors"
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// ErrDayEnded says that a step cannot be undone or redone, because a day that it changed has ended since.
const ErrDayEnded i18n.LocalizedError = "error.day_ended"

// mostSteps is how far back Undo reaches.
const mostSteps = 200

// step is a command that was done, and the date that it was about.
type step struct {
	name   i18n.Key
	date   care.Date
	change care.Change
	number int
}

// history holds the stacks of Undo and Redo, the latest step last.
type history struct {
	done, undone []step
	// added counts the commands that were ever done, and numbers their steps.
	added int
}

func (h *history) add(s step) {
	if len(h.done) == mostSteps {
		h.done = h.done[1:]
	}
	h.added++
	s.number = h.added
	h.done = append(h.done, s)
	h.undone = nil
}

// joinSince makes one step of all that came after the first so many, such as an absence and its repair.
func (h *history) joinSince(added int) {
	for last := len(h.done) - 1; last > 0 && h.done[last-1].number > added; last-- {
		h.done[last-1].change = h.done[last-1].change.Then(h.done[last].change)
		h.done = h.done[:last]
	}
}

// dropClosed keeps Undo and Redo from reaching into the days that have just been closed.
func (h *history) dropClosed(closing care.Change) {
	visited := map[care.PatientID]bool{}
	for _, day := range closing.After.Days {
		for _, encounter := range day.Encounters {
			visited[encounter.Patient] = true
		}
	}
	stillOpen := func(steps []step) []step {
		for i, s := range slices.Backward(steps) {
			if s.addedAnyOf(visited) || s.changedDayClosedBy(closing) {
				return steps[i+1:]
			}
		}
		return steps
	}
	h.done = stillOpen(h.done)
	h.undone = stillOpen(h.undone)
}

// addedAnyOf reports whether taking the step back would remove one of the patients, and so leave visits to nobody.
func (s step) addedAnyOf(patients map[care.PatientID]bool) bool {
	for id, before := range s.change.Before.Patients {
		if before == nil && patients[id] {
			return true
		}
	}
	return false
}

func (s step) changedDayClosedBy(closing care.Change) bool {
	from := closing.Before.ClosedUntil
	for date := range s.change.After.Days {
		_, hasClosedBoard := closing.After.Closed[date]
		hasPassed := from != nil && *from <= date && date < *closing.After.ClosedUntil
		if hasClosedBoard || hasPassed {
			return true
		}
	}
	return false
}

// NextUndo names the command that Undo would take back, or is empty.
func (d *Desk) NextUndo() i18n.Key { return lastName(d.history.done) }

// NextRedo names the command that Redo would do again, or is empty.
func (d *Desk) NextRedo() i18n.Key { return lastName(d.history.undone) }

func lastName(steps []step) i18n.Key {
	if len(steps) == 0 {
		return ""
	}
	return steps[len(steps)-1].name
}

// Undo takes back the last command, and shows the day that it was about.
func (d *Desk) Undo() error { return d.reverseLast(&d.history.done, &d.history.undone) }

// Redo does again what Undo took back.
func (d *Desk) Redo() error { return d.reverseLast(&d.history.undone, &d.history.done) }

// reverseLast applies the last step of one stack backwards, and moves it to the other.
func (d *Desk) reverseLast(from, to *[]step) error {
	hadSteps := len(*from) > 0
	d.readClock()
	if !hadSteps {
		return nil
	}
	if len(*from) == 0 {
		return errors.Join(ErrDayEnded, d.GoTo(d.shown.date))
	}

	last := len(*from) - 1
	s := (*from)[last]
	s.change = s.change.Reversed()
	d.clinic.Apply(s.change)
	if err := d.commit(s.change, s.date); err != nil {
		return err
	}
	*from = (*from)[:last]
	*to = append(*to, s)
	d.OnChange()
	return nil
}
