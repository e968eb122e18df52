package ui

import "tournee/internal/care"

func (s *session) hasDesk() bool { return s.desk != nil }

// inSample reports whether the sample clinic is open, which has no file.
func (s *session) inSample() bool { return s.desk != nil && s.desk.File() == nil }

func (s *session) hasClinicFile() bool { return s.desk != nil && s.desk.File() != nil }

func (s *session) hasStreets() bool { return s.desk != nil && s.desk.Map() != nil }

// hasOwnStreets reports whether the user's own clinic is open and has a street map.
func (s *session) hasOwnStreets() bool { return s.hasStreets() && s.hasClinicFile() }

// isPlanning reports whether a search is running.
func (s *session) isPlanning() bool {
	if s.desk == nil {
		return false
	}
	_, running := s.desk.Planning()
	return running
}

func (s *session) wasPrinted() bool {
	return s.desk != nil && len(s.clinic().Printed(s.desk.Date())) > 0
}

func (s *session) canPlan() bool {
	return s.desk != nil && !s.isPlanning() && s.desk.Board().Summary().Visits > 0 && s.desk.Board().OnTheMap()
}

func (s *session) canPrint() bool { return s.desk != nil && !s.isPlanning() && s.desk.Board().Planned }

// canAdjust reports whether the day has a plan that the user may change.
func (s *session) canAdjust() bool { return s.canPrint() }

func (s *session) canMove(visit care.VisitID) bool {
	detail, found := s.desk.Board().Detail(visit)
	return found && s.canAdjust() && detail.Address.Located() && !s.desk.Day().HasBegun(visit)
}

func (s *session) canUndo() bool { return s.desk != nil && s.desk.NextUndo() != "" }

func (s *session) canRedo() bool { return s.desk != nil && s.desk.NextRedo() != "" }
