// Package desk is the clinic being worked on. Every change is a [Command], so that undo and tests
// have one door. It knows no screen.
//
// A desk belongs to one goroutine, that of the window. Its background work comes back through the
// function given to [New].
package desk

import (
	"tournee/internal/care"
	"tournee/internal/words"
)

// Command is one change to the clinic, which is one step to undo.
type Command struct {
	// Name says what it does, after "Undo".
	Name words.Key
	Edit func(*care.Edit) error
}

// step is a command that was done, and the date that was shown then.
type step struct {
	name   words.Key
	date   care.Date
	change care.Change
}

const mostSteps = 200

// Desk holds a clinic, the date that is looked at, and the search that may be running.
type Desk struct {
	// OnChange is called whenever the board, the history or the state of the search has changed.
	OnChange func()

	clinic       *care.Clinic
	date         care.Date
	onUI         func(func())
	done, undone []step
	// revision counts changes, so that a result for older data is known as one.
	revision int
	search   *search

	workday *care.Workday
	board   *care.Board
}

// New opens a desk on a date. onUI must run a function on the desk's goroutine, without waiting for it.
func New(clinic *care.Clinic, date care.Date, onUI func(func())) (*Desk, error) {
	d := &Desk{OnChange: func() {}, clinic: clinic, onUI: onUI}
	return d, d.GoTo(date)
}

// Clinic is for reading only, until the next change.
func (d *Desk) Clinic() *care.Clinic { return d.clinic }

// Date is the day that is looked at.
func (d *Desk) Date() care.Date { return d.date }

// Board is the day that is looked at. While it is being planned, it holds the best plan so far.
func (d *Desk) Board() *care.Board {
	if s := d.search; s != nil && s.date == d.date && s.preview != nil {
		return s.preview
	}
	return d.board
}

// GoTo looks at another day.
func (d *Desk) GoTo(date care.Date) error {
	if err := d.lookAt(date); err != nil {
		return err
	}
	d.OnChange()
	return nil
}

func (d *Desk) lookAt(date care.Date) error {
	workday, err := d.clinic.Workday(date)
	if err != nil {
		return err
	}
	d.date, d.workday, d.board = date, workday, workday.Board(d.clinic.Day(date).Plan)
	return nil
}

// Do carries out a command. If it fails, nothing has changed.
func (d *Desk) Do(command Command) error { return d.doOn(d.date, d.date, command) }

// doOn does a command that is about one date, and then looks at another.
func (d *Desk) doOn(about, show care.Date, command Command) error {
	change, err := d.clinic.Edit(command.Edit)
	if err != nil {
		return err
	}
	if change.Empty() {
		return d.GoTo(show)
	}
	if err := d.settle(change, show); err != nil {
		return err
	}
	d.done = append(d.done[max(0, len(d.done)+1-mostSteps):], step{command.Name, about, change})
	d.undone = nil
	d.OnChange()
	return nil
}

// settle follows up a change that the clinic has taken, or takes it back.
func (d *Desk) settle(change care.Change, show care.Date) error {
	if err := d.lookAt(show); err != nil {
		d.clinic.Apply(change.Reversed())
		return err
	}
	d.revision++
	if d.search != nil {
		d.search.preview = nil
		d.search.cancel()
	}
	return nil
}

// ForgetHistory makes the present state the one that Undo stops at.
func (d *Desk) ForgetHistory() { d.done, d.undone = nil, nil }

// NextUndo names the command that Undo would take back, or is empty.
func (d *Desk) NextUndo() words.Key { return lastName(d.done) }

// NextRedo names the command that Redo would do again, or is empty.
func (d *Desk) NextRedo() words.Key { return lastName(d.undone) }

func lastName(steps []step) words.Key {
	if len(steps) == 0 {
		return ""
	}
	return steps[len(steps)-1].name
}

// Undo takes back the last command, and shows the day that it was done on.
func (d *Desk) Undo() error { return d.replay(&d.done, &d.undone) }

// Redo does again what Undo took back.
func (d *Desk) Redo() error { return d.replay(&d.undone, &d.done) }

func (d *Desk) replay(from, to *[]step) error {
	if len(*from) == 0 {
		return nil
	}
	s := (*from)[len(*from)-1]
	s.change = s.change.Reversed()
	d.clinic.Apply(s.change)
	if err := d.settle(s.change, s.date); err != nil {
		return err
	}
	*from, *to = (*from)[:len(*from)-1], append(*to, s)
	d.OnChange()
	return nil
}
