package desk

import (
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/planning"
)

// Affected lists the planned days that the last change altered, in order.
func (d *Desk) Affected() []care.Date { return d.watcher.affected }

// ToMend lists, in order, the planned days that changes since the desk was opened have left in need of a repair.
func (d *Desk) ToMend() []care.Impact {
	var impacts []care.Impact
	for _, date := range slices.Sorted(maps.Keys(d.watcher.disrupted)) {
		if !d.clinic.Over(date) && d.clinic.Planned(date) {
			impacts = append(impacts, d.watcher.disrupted[date].impact)
		}
	}
	return impacts
}

// LeaveUnmended stops offering to repair the days of [Desk.ToMend].
func (d *Desk) LeaveUnmended() {
	clear(d.watcher.disrupted)
	d.OnChange()
}

// boards holds the live boards of some days.
type boards map[care.Date]*care.Board

// planWatcher notes what each change does to the planned days to come.
type planWatcher struct {
	clinic *care.Clinic
	// affected are the days that the last change altered.
	affected []care.Date
	// disrupted are the days that need a repair.
	disrupted map[care.Date]disruptedDay
	// cache holds the present boards of the days that were compared, which are the "before" of the next change.
	cache boards
}

// disruptedDay is a planned day that later changes have left in need of a repair.
type disruptedDay struct {
	// before is its board as it was before the first of those changes.
	before *care.Board
	impact care.Impact
}

func newPlanWatcher(clinic *care.Clinic) planWatcher {
	return planWatcher{clinic: clinic, disrupted: map[care.Date]disruptedDay{}, cache: boards{}}
}

// accept stops offering to repair a day.
func (w *planWatcher) accept(date care.Date) { delete(w.disrupted, date) }

func (w *planWatcher) forgetBoards() {
	clear(w.disrupted)
	clear(w.cache)
}

// liveBoards gives the boards of the planned days among some dates. It works out those that are neither shown nor
// cached. A day that cannot be worked out is left out, and reports its error when it is shown.
func (w *planWatcher) liveBoards(dates []care.Date, shown *care.Board) boards {
	live := boards{}
	for _, date := range dates {
		switch {
		case !w.clinic.Planned(date):
		case shown.Date == date:
			live[date] = shown
		case w.cache[date] != nil:
			live[date] = w.cache[date]
		default:
			if model, err := planning.NewDayModel(w.clinic, date); err == nil {
				live[date] = model.Board()
			}
		}
	}
	return live
}

// boardsBefore gives the boards that a change may have altered, as they were. The clinic has just taken the change.
func (w *planWatcher) boardsBefore(change care.Change, shown *care.Board) boards {
	dates := w.clinic.PlannedAhead(change)
	w.clinic.Apply(change.Reversed())
	defer w.clinic.Apply(change)

	before := w.liveBoards(dates, shown)
	maps.DeleteFunc(w.cache, func(date care.Date, _ *care.Board) bool {
		_, changed := change.After.Days[date]
		return changed || w.clinic.Over(date)
	})
	return before
}

// compare works some days out again after a change, and notes which are affected and which are disrupted.
func (w *planWatcher) compare(before boards, shown *care.Board) {
	dates := slices.Sorted(maps.Keys(before))
	for _, date := range dates {
		delete(w.cache, date)
	}
	after := w.liveBoards(dates, shown)
	maps.Copy(w.cache, after)

	w.affected = nil
	for _, date := range dates {
		board, planned := after[date]
		if !planned {
			continue
		}
		day := disruptedDay{before: before[date], impact: w.clinic.Impact(before[date], board)}
		if day.impact.Changed {
			w.affected = append(w.affected, date)
		}
		if earlier, wasDisrupted := w.disrupted[date]; wasDisrupted {
			day = disruptedDay{before: earlier.before, impact: w.clinic.Impact(earlier.before, board)}
		}
		delete(w.disrupted, date)
		if day.impact.NeedsRepair() {
			w.disrupted[date] = day
		}
	}
}
