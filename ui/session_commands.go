package ui

import (
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
)

// do sends the desk a command, and says whether it is done and saved.
func (s *session) do(name i18n.Key, edit func(*care.Edit)) bool {
	revision := s.desk.Revision()
	if !s.ok(s.desk.Do(desk.Command{Name: name, Edit: edit})) {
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
	if name := s.desk.NextUndo(); s.ok(s.desk.Undo()) {
		s.sayChanged(s.T("status.undone", "what", s.T(name)))
	}
}

func (s *session) redo() {
	if name := s.desk.NextRedo(); s.ok(s.desk.Redo()) {
		s.sayChanged(s.T("status.redone", "what", s.T(name)))
	}
}

// sayChanged puts what was just done in the status bar, with the planned days that it affects out of sight.
func (s *session) sayChanged(done string) {
	offered := datesToMend(s) // which the strip names
	days := slices.DeleteFunc(slices.Clone(s.desk.Affected()), func(date care.Date) bool {
		return s.planInSight(date) || slices.Contains(offered, date)
	})
	if len(days) == 0 {
		s.status.say(done)
		return
	}
	s.status.warn(strings.TrimSuffix(done, ".") + ". " + s.Count("impact.affects", len(days), "days", s.lang.DayList(days)))
}

// planInSight says that the user is looking at the plan of a date.
func (s *session) planInSight(date care.Date) bool {
	return date == s.desk.Date() && s.isPlanTabShown()
}
