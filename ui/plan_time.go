package ui

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
)

// presentTime returns the clock's time while the day shown is under way, or else the time that the user last gave.
func presentTime(s *session) care.Clock {
	board := s.desk.Board()
	now := s.env.now()
	clock := care.At(now.Hour(), now.Minute())
	isRunning := board.Date == care.DateOf(now)
	if board.Date == care.DateOf(now)-1 && board.Night.Holds(clock) {
		clock += care.EndOfDay
		isRunning = true
	}
	begun := slices.ContainsFunc(board.Tours, func(tour care.Tour) bool { return tour.Leave < clock })
	if isRunning && begun {
		return clock
	}
	return board.Now
}

// catchUp records the time before the user adjusts a day whose sheets are out and whose tours have begun. Otherwise a
// visit could be planned into the past, or given to a second nurse after it was made.
func catchUp(s *session) {
	if !s.wasPrinted() || !s.canAdjust() || s.clinic().Over(s.desk.Date()) {
		return
	}
	if now := presentTime(s); now > s.desk.Board().Now {
		recordTime(s, now)
	}
}

// stillMovable calls [catchUp], and reports whether a visit has yet to begin. If it has begun, it warns the user.
func stillMovable(s *session, visit care.VisitID) bool {
	catchUp(s)
	begun := s.desk.Day().HasBegun(visit)
	if begun {
		s.status.warn(s.T("visits.begun"))
	}
	return !begun
}

// addTimeNowField adds a field for the time of day, which starts as the present time and may be left empty.
func addTimeNowField(s *session, f *form.Form, into *care.Clock) {
	*into = presentTime(s)
	text := formatNonZero(*into, s.lang.Clock)
	form.Parsed(f, "surprise.now_label", text, into, form.OrEmpty(clockParser(s, *into, false), 0)).
		WithHint(s.T("hint.now"))
}

// clockParser reads a time of the day shown, or of its night. The time that a field starts with stays as it is,
// although the clocks may show it twice in a long day.
// The present time is in the night only if the day has already passed that hour.
func clockParser(s *session, initial care.Clock, isToCome bool) form.Parser[care.Clock] {
	return func(l *i18n.Language, text string) (care.Clock, error) {
		clock, err := parse.Clock(l, text)
		if initial != 0 && clock == initial%care.EndOfDay {
			return initial, err
		}
		if isToCome || clock < initial {
			clock = s.desk.Board().Night.PlaceClock(clock)
		}
		return clock, err
	}
}

// doAt is like [session.do], but the command first records the time, which fixes the visits that have begun.
func doAt(s *session, now care.Clock, name i18n.Key, edit func(*care.Edit)) bool {
	board := s.desk.Board()
	return s.do(name, func(e *care.Edit) {
		if now != board.Now {
			e.SetNow(board, now)
		}
		edit(e)
	})
}

func recordTime(s *session, now care.Clock) bool {
	return doAt(s, now, "command.now", func(*care.Edit) {})
}

func askTime(s *session) {
	var now care.Clock
	f := s.newForm(i18n.Capital(s.lang.Date(s.desk.Date())))
	addTimeNowField(s, f, &now)
	f.Show("common.ok", func() bool { return recordTime(s, now) })
}
