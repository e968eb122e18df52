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

func askSlower(s *session) {
	slower := s.desk.Day().Slower
	options := []form.Option[care.Percent]{{Value: 0, Name: s.T("roads.as_usual")}}
	for _, by := range []care.Percent{10, 20, 30, 50, 75, 100} {
		options = append(options, form.Option[care.Percent]{Value: by, Name: s.T("summary.slower", "number", formatInt(by))})
	}
	f := s.newForm(i18n.Line(s.T("roads.slow"), s.lang.Date(s.desk.Date())))
	form.Dropdown(f, "sheet.driving", &slower, options).WithHint(s.T("hint.slower"))
	f.Show("common.ok", func() bool { return s.do("command.slower", func(e *care.Edit) { e.SlowDown(s.desk.Date(), slower) }) })
}

// roadChoices is what she can do with the road within so many metres of a position.
func roadChoices(s *session, at orb.Point, reach float64) []menuEntry {
	if !s.hasStreets() || s.isPlanning() {
		return nil
	}
	for _, c := range s.clinic().Settings.Closures {
		if c.Holds(s.desk.Date()) && geo.Distance(c.At, at) < 1.5*reach {
			return []menuEntry{{label: "roads.reopen", do: func() { reopenRoad(s, c) }}}
		}
	}
	spot, name, found := s.desk.Map().RoadAt(at, reach)
	if !found {
		return nil
	}
	return []menuEntry{{label: "roads.close", do: func() { closeRoad(s, care.Closure{At: spot, Road: name, First: s.desk.Date(), Last: s.desk.Date()}) }}}
}

func roadName(s *session, c care.Closure) string { return cmp.Or(c.Road, s.T("roads.unnamed")) }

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
	settings.Closures = slices.DeleteFunc(slices.Clone(settings.Closures), func(other care.Closure) bool { return other == c })
	putClosures(s, settings)
}

// putClosures shows at once on a printed day too, since she has just said it of that day.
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
