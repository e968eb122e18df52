// Package desk is the clinic being worked on: it carries out every change as a [Command], so that undo, saving and
// tests go through one place. It knows no screen.
//
// A desk belongs to one goroutine, that of the window. Its background work comes back through [Env.OnUI].
package desk

import (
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

// Env is what a desk needs from the program around it.
type Env struct {
	// OnUI must run a function on the desk's goroutine, without waiting for it.
	OnUI func(func())
	Now  func() time.Time
}

// Desk holds a clinic, the day that is shown, and the search that may be running.
type Desk struct {
	// OnChange is called whenever the clinic, the date, the history or the state of the search has changed.
	OnChange func()
	// OnBackupFailure is told of a backup that could not be made, which stops no work.
	OnBackupFailure func(error)
	// WatchesPlans has each change compared with the planned days to come, for [Desk.Affected] and [Desk.ToMend].
	WatchesPlans bool
	Env

	clinic *care.Clinic
	// revision counts changes, so that the result of a search on older data can be dropped.
	revision int
	shown    dayView
	saver    saver
	history  history
	watcher  planWatcher

	// search is the one that is running, or nil.
	search *search
	// stopped and proven describe how the latest search ended.
	stopped, proven bool

	// lastHandOut is the printing that [Desk.Retraction] can take back, or nil.
	lastHandOut *care.Change
}

// dayView is one day, worked out.
type dayView struct {
	date  care.Date
	model *planning.DayModel
	// live follows every change to the clinic.
	live *care.Board
	// board is what the user sees. It is live, unless the day stands as printed or is over.
	board *care.Board
}

// New opens a desk on a date. With a file, each change is saved in it at once.
func New(clinic *care.Clinic, file *store.File, date care.Date, env Env) (*Desk, error) {
	d := &Desk{
		OnChange:        func() {},
		OnBackupFailure: func(error) {},
		Env:             env,
		clinic:          clinic,
		watcher:         newPlanWatcher(clinic),
	}
	d.saver = saver{
		clinic:          clinic,
		file:            file,
		today:           func() care.Date { return care.DateOf(d.Now()) },
		onBackupFailure: func(err error) { d.OnBackupFailure(err) },
	}
	return d, d.GoTo(date)
}

// Clinic is for reading only, until the next change.
func (d *Desk) Clinic() *care.Clinic { return d.clinic }

// Date is the day that is shown.
func (d *Desk) Date() care.Date { return d.shown.date }

// Day is the record of the day that is shown.
func (d *Desk) Day() care.Day { return d.clinic.Day(d.shown.date) }

// DayModel answers questions about the day. It follows the clinic even while the board stands as printed.
func (d *Desk) DayModel() *planning.DayModel { return d.shown.model }

// SectorMap is the sectors as they lie.
func (d *Desk) SectorMap() care.SectorMap { return d.shown.model.SectorMap() }

// Revision differs after each change to the clinic.
func (d *Desk) Revision() int { return d.revision }

// Board is the day that is shown. While it is being planned, it holds the best plan so far.
func (d *Desk) Board() *care.Board {
	if s := d.search; s != nil && s.date == d.shown.date && s.preview != nil {
		return s.preview
	}
	return d.shown.board
}

// GoTo shows another day.
func (d *Desk) GoTo(date care.Date) error {
	d.readClock()
	view, err := viewOf(d.clinic, date)
	if err != nil {
		return err
	}
	d.shown = view
	d.OnChange()
	return nil
}

func viewOf(clinic *care.Clinic, date care.Date) (dayView, error) {
	model, err := planning.NewDayModel(clinic, date)
	if err != nil {
		return dayView{}, err
	}
	return newDayView(clinic, model), nil
}

func newDayView(clinic *care.Clinic, model *planning.DayModel) dayView {
	live := model.Board()
	return dayView{date: live.Date, model: model, live: live, board: clinic.Shown(live)}
}

// after is the view of a date once the clinic has taken a change.
func (v dayView) after(clinic *care.Clinic, change care.Change, date care.Date) (dayView, error) {
	if date != v.date {
		return viewOf(clinic, date)
	}
	model, err := v.model.After(clinic, change)
	if err != nil {
		return dayView{}, err
	}
	return newDayView(clinic, model), nil
}

// Do carries out a command, and saves it. If either fails, nothing has changed.
func (d *Desk) Do(command Command) error { return d.doOn(d.shown.date, d.shown.date, command) }

// doOn does a command that is about one date, and then shows another.
func (d *Desk) doOn(about, show care.Date, command Command) error {
	change := d.edit(command.Edit)
	if change.Empty() {
		d.watcher.affected = nil
		return d.GoTo(show)
	}
	if err := d.commit(change, show); err != nil {
		return err
	}
	d.history.add(step{name: command.Name, date: about, change: change})
	d.OnChange()
	return nil
}

// edit changes the clinic in memory. The caller must then commit the change.
func (d *Desk) edit(edit func(*care.Edit)) care.Change {
	d.readClock()
	return d.clinic.Edit(edit)
}

// commit saves a change that the clinic has taken, and shows a day. If it fails, it takes the change back.
func (d *Desk) commit(change care.Change, show care.Date) error {
	var before boards
	if d.WatchesPlans {
		before = d.watcher.boardsBefore(change, d.shown.live)
	}
	view, err := d.shown.after(d.clinic, change, show)
	if err == nil {
		err = d.saver.save(change)
	}
	if err != nil {
		d.clinic.Apply(change.Reversed())
		return err
	}

	d.shown = view
	d.watcher.compare(before, view.live)
	d.outdateSearch()
	return nil
}
