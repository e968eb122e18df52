package ui

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
)

// presentTime is the clock's time while the day shown is under way, or else what she last said.
func presentTime(s *session) care.Clock {
	board := s.desk.Board()
	now := s.env.now()
	clock := care.At(now.Hour(), now.Minute())
	if board.Date == care.DateOf(now) && slices.ContainsFunc(board.Tours, func(t care.Tour) bool { return t.Leave < clock }) {
		return clock
	}
	return board.Now
}

// catchUp notes the time before the user adjusts a day whose sheets are out and whose tours have begun. Otherwise a
// visit could be planned into the past, or given to a second nurse after it was made.
func catchUp(s *session) {
	if !s.wasPrinted() || !s.canAdjust() || s.clinic().Over(s.desk.Date()) {
		return
	}
	if now := presentTime(s); now > s.desk.Board().Now {
		doAt(s, now, "command.now", func(*care.Edit) {})
	}
}

// stillMovable catches up with the time, and says so if a visit has begun meanwhile.
func stillMovable(s *session, visit care.VisitID) bool {
	catchUp(s)
	begun := s.desk.Day().HasBegun(visit)
	if begun {
		s.status.warn(s.T("visits.begun"))
	}
	return !begun
}

func addTimeNowField(s *session, f *form.Form, into *care.Clock) {
	*into = presentTime(s)
	form.Parsed(f, "surprise.now_label", formatNonZero(*into, s.lang.Clock), into, form.OrEmpty(parse.Clock, 0)).WithHint(s.T("hint.now"))
}

// doAt is a command that first notes the time, and so fixes what has begun.
func doAt(s *session, now care.Clock, name i18n.Key, edit func(*care.Edit)) bool {
	board := s.desk.Board()
	return s.do(name, func(e *care.Edit) {
		if now != board.Now {
			e.SetNow(board, now)
		}
		edit(e)
	})
}

func askTime(s *session) {
	var now care.Clock
	f := s.newForm(i18n.Capital(s.lang.Date(s.desk.Date())))
	addTimeNowField(s, f, &now)
	f.Show("common.ok", func() bool { return doAt(s, now, "command.now", func(*care.Edit) {}) })
}
