package ui

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// askSlower lets the user say that driving is slower on the day shown.
func askSlower(s *session) {
	options := []form.Option[care.Percent]{{Value: 0, Name: s.T("roads.as_usual")}}
	for _, percent := range []care.Percent{10, 20, 30, 50, 75, 100} {
		name := s.T("summary.slower", "number", formatInt(percent))
		options = append(options, form.Option[care.Percent]{Value: percent, Name: name})
	}

	slower := s.desk.Day().Slower
	f := s.newForm(i18n.Line(s.T("roads.slow"), s.lang.Date(s.desk.Date())))
	form.Dropdown(f, "sheet.driving", &slower, options).WithHint(s.T("hint.slower"))
	f.Show("common.ok", func() bool {
		return s.do("command.slower", func(e *care.Edit) { e.SlowDown(s.desk.Date(), slower) })
	})
}

// roadChoices returns what the user can do with the road near a position: reopen it, or close it. The radius is in
// metres.
func roadChoices(s *session, at orb.Point, radius float64) []menuEntry {
	if !s.hasStreets() || s.isPlanning() {
		return nil
	}
	date := s.desk.Date()
	for _, closure := range s.clinic().Settings.Closures {
		if closure.Holds(date) && geo.Distance(closure.At, at) < 1.5*radius {
			return []menuEntry{{label: "roads.reopen", do: func() { reopenRoad(s, closure) }}}
		}
	}

	onRoad, name, found := s.desk.Map().RoadAt(at, radius)
	if !found {
		return nil
	}
	askToClose := func() {
		closeRoad(s, care.Closure{At: onRoad, Road: name, First: s.desk.Date(), Last: s.desk.Date()})
	}
	return []menuEntry{{label: "roads.close", do: askToClose}}
}

func roadName(s *session, c care.Closure) string { return cmp.Or(c.Road, s.T("roads.unnamed")) }

// closeRoad asks for the period of a closure, and adds it.
func closeRoad(s *session, c care.Closure) {
	f := s.newForm(i18n.Line(s.T("roads.close"), roadName(s, c)), kit.Quiet(s.T("hint.closure")))
	addPeriodFields(s, f, &c.First, &c.Last, true)
	f.Show("common.ok", func() bool {
		settings := s.clinic().Settings
		settings.Closures = append(slices.Clone(settings.Closures), c)
		return putClosures(s, settings)
	})
}

func reopenRoad(s *session, c care.Closure) {
	settings := s.clinic().Settings
	closures := slices.Clone(settings.Closures)
	settings.Closures = slices.DeleteFunc(closures, func(other care.Closure) bool { return other == c })
	putClosures(s, settings)
}

// putClosures saves settings whose closures have changed. It reopens the day shown if that is printed and not past,
// since the user means the change for that day.
func putClosures(s *session, settings care.Settings) bool {
	date := s.desk.Date()
	printed := s.desk.PrintStatus().Standing
	return s.do("command.closure", func(e *care.Edit) {
		e.PutSettings(settings)
		if printed && date >= e.Clinic.Today {
			e.Reopen(date)
		}
	})
}
