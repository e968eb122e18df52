package ui

import (
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
)

// do sends the desk a command, and reports whether it is done and saved. It tells the user either way.
func (s *session) do(name i18n.Key, edit func(*care.Edit)) bool {
	revision := s.desk.Revision()
	err := s.desk.Do(desk.Command{Name: name, Edit: edit})
	if !s.ok(err) {
		return false
	}

	switch {
	case revision == s.desk.Revision():
		s.status.clear()
	case s.hasClinicFile():
		s.sayChanged(s.T("status.done_and_saved", "what", s.T(name)))
	default:
		s.sayChanged(s.T("status.done", "what", s.T(name)))
	}
	return true
}

func (s *session) undo() {
	name := s.desk.NextUndo()
	if err := s.desk.Undo(); s.ok(err) {
		s.sayChanged(s.T("status.undone", "what", s.T(name)))
	}
}

func (s *session) redo() {
	name := s.desk.NextRedo()
	if err := s.desk.Redo(); s.ok(err) {
		s.sayChanged(s.T("status.redone", "what", s.T(name)))
	}
}

// sayChanged puts what was just done in the status bar. It adds the planned days that this affects, except the one
// in sight and those that the [mendBanner] names.
func (s *session) sayChanged(done string) {
	inBanner := datesToMend(s)
	days := slices.DeleteFunc(slices.Clone(s.desk.Affected()), func(date care.Date) bool {
		return s.planInSight(date) || slices.Contains(inBanner, date)
	})
	if len(days) == 0 {
		s.status.say(done)
		return
	}
	affected := s.Count("impact.affects", len(days), "days", s.lang.DayList(days))
	s.status.warn(strings.TrimSuffix(done, ".") + ". " + affected)
}

// planInSight reports whether the user is looking at the plan of a date.
func (s *session) planInSight(date care.Date) bool {
	return date == s.desk.Date() && s.isPlanTabShown()
}
