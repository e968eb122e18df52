// Package desk is the clinic being worked on. Every change is a [Command], so that undo, saving
// and tests have one door. It knows no screen.
//
// A desk belongs to one goroutine, that of the window. Its background work comes back through the
// function given to [New].
package desk

import (
	"errors"
	"time"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/internal/store"
)

// Command is one change to the clinic, which is one step to undo.
type Command struct {
	// Name says what it does, after "Undo".
	Name i18n.Key
	Edit func(*care.Edit)
}

// step is a command that was done, and the date that was shown then.
type step struct {
	name   i18n.Key
	date   care.Date
	change care.Change
}

const mostSteps = 200

// ErrDayOver says that a day was not mended, because it is over.
const ErrDayOver i18n.LocalizedError = "error.day_over"

// ErrDayEnded says that a step cannot be undone or redone, because a day that it changed has ended since.
const ErrDayEnded i18n.LocalizedError = "error.day_ended"

// Env are what a desk takes from its window.
type Env struct {
	// OnUI must run a function on the desk's goroutine, without waiting for it.
	OnUI func(func())
	Now  func() time.Time
}

// Desk holds a clinic, the date that is looked at, and the search that may be running.
type Desk struct {
	// OnChange is called whenever the clinic, the date, the history or the state of the search has changed.
	OnChange func()
	// OnBackupFailure hears of a backup that could not be made, which stops no work.
	OnBackupFailure func(error)
	// WatchesPlans has each change compared with the planned days to come, for [Desk.Affected] and [Desk.ToMend].
	WatchesPlans bool

	Env
	clinic *care.Clinic
	// file is nil for a clinic that is not kept.
	file         *store.File
	date         care.Date
	done, undone []step
	// revision counts changes, so that a result for older data is known as one.
	revision int
	search   *search
	stopped  bool
	proven   bool
	// tended is the day of the last try at a daily backup.
	tended care.Date
	// unsaved is the closing of days that the clinic has taken, and the file has not.
	unsaved     care.Change
	lastHandOut *care.Change
	affected    []care.Date
	disturbed   map[care.Date]disturbedDay
	// watched holds the present boards of the planned days that changes have been compared with.
	watched map[care.Date]*care.Board
	view
}

// view is the day that is looked at.
type view struct {
	workday *planning.DayModel
	// live follows the clinic. board is live too, unless the day stands as printed or is over.
	live, board *care.Board
}

// New opens a desk on a date. With a file, each change is saved in it at once.
func New(clinic *care.Clinic, file *store.File, date care.Date, s Env) (*Desk, error) {
	d := &Desk{OnChange: func() {}, OnBackupFailure: func(error) {}, Env: s, clinic: clinic, file: file}
	d.disturbed = map[care.Date]disturbedDay{}
	d.watched = map[care.Date]*care.Board{}
	return d, d.GoTo(date)
}

// Clinic is for reading only, until the next change.
func (d *Desk) Clinic() *care.Clinic { return d.clinic }

// Date is the day that is looked at.
func (d *Desk) Date() care.Date { return d.date }

// Day is that day's record.
func (d *Desk) Day() care.Day { return d.clinic.Day(d.date) }

// DayModel answers questions about the day. It follows the clinic even while the board stands as printed.
func (d *Desk) DayModel() *planning.DayModel { return d.workday }

// SectorMap is the sectors as they lie.
func (d *Desk) SectorMap() care.SectorMap { return d.workday.SectorMap() }

// Revision differs after each change to the clinic.
func (d *Desk) Revision() int { return d.revision }

// Board is the day that is looked at. While it is being planned, it holds the best plan so far.
func (d *Desk) Board() *care.Board {
	if s := d.search; s != nil && s.date == d.date && s.preview != nil {
		return s.preview
	}
	return d.board
}

// GoTo looks at another day.
func (d *Desk) GoTo(date care.Date) error {
	d.readClock()
	v, err := d.viewOf(date)
	if err == nil {
		d.date, d.view = date, v
		d.OnChange()
	}
	return err
}

func (d *Desk) viewOf(date care.Date) (view, error) {
	workday, err := planning.NewDayModel(d.clinic, date)
	if err != nil {
		return view{}, err
	}
	live := workday.Board()
	return view{workday: workday, live: live, board: d.clinic.Shown(live)}, nil
}

// Do carries out a command, and saves it. If either fails, nothing has changed.
func (d *Desk) Do(command Command) error { return d.doOn(d.date, d.date, command) }

func (d *Desk) edit(edit func(*care.Edit)) care.Change {
	d.readClock()
	return d.clinic.Edit(edit)
}

// doOn does a command that is about one date, and then looks at another.
func (d *Desk) doOn(about, show care.Date, command Command) error {
	change := d.edit(command.Edit)
	if change.Empty() {
		d.affected = nil
		return d.GoTo(show)
	}
	if err := d.commit(change, show); err != nil {
		return err
	}
	d.done = append(d.done[max(0, len(d.done)+1-mostSteps):], step{command.Name, about, change})
	d.undone = nil
	d.OnChange()
	return nil
}

// commit saves a change that the clinic has taken, or takes it back.
func (d *Desk) commit(change care.Change, show care.Date) error {
	before := d.boardsBefore(change)
	v, err := d.viewOf(show)
	if err == nil {
		err = d.save(change)
	}
	if err != nil {
		d.clinic.Apply(change.Reversed())
		return err
	}
	d.date, d.view = show, v
	d.noteImpact(before)
	d.outdateSearch()
	return nil
}

func (d *Desk) outdateSearch() {
	d.revision++
	if d.search != nil {
		d.search.preview = nil
		d.search.cancel()
	}
}

// forgetHistory makes the present state the one that Undo stops at.
func (d *Desk) forgetHistory() {
	d.done = nil
	d.undone = nil
	d.lastHandOut = nil
	clear(d.disturbed)
	clear(d.watched)
}

// joinLastSteps makes one step of the last two, such as an absence and its mend.
func (d *Desk) joinLastSteps() {
	if last := len(d.done) - 1; last > 0 {
		d.done[last-1].change = d.done[last-1].change.Then(d.done[last].change)
		d.done = d.done[:last]
	}
}

// NextUndo names the command that Undo would take back, or is empty.
func (d *Desk) NextUndo() i18n.Key { return lastName(d.done) }

// NextRedo names the command that Redo would do again, or is empty.
func (d *Desk) NextRedo() i18n.Key { return lastName(d.undone) }

func lastName(steps []step) i18n.Key {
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
	hadSteps := len(*from) > 0
	d.readClock()
	if len(*from) == 0 && hadSteps {
		return errors.Join(ErrDayEnded, d.GoTo(d.date))
	}
	if len(*from) == 0 {
		return nil
	}
	s := (*from)[len(*from)-1]
	s.change = s.change.Reversed()
	d.clinic.Apply(s.change)
	if err := d.commit(s.change, s.date); err != nil {
		return err
	}
	*from, *to = (*from)[:len(*from)-1], append(*to, s)
	d.OnChange()
	return nil
}
