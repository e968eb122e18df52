package ui

import (
	"cmp"
	"slices"
	"strconv"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"tournee/internal/care"
	"tournee/internal/describe"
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

func (s *settingsScreen) showDriving() {
	p := s.keeping
	settings := s.session.clinic().Settings
	driving := settings.Driving
	estimate := s.session.T("settings.driving", "detour", s.session.lang.Number(driving.Detour, -1), "speed", s.session.lang.Number(driving.KmPerHour, -1))
	p.AddSection(s.session.T("sheet.driving"), s.changer(func() { editDriving(s.session) }))
	if m := s.session.desk.Map(); m != nil {
		facts := m.Stats()
		p.Add(kit.Wrapped(kit.Plain(s.session.T("settings.map", "name", cmp.Or(facts.Source, describe.MapCredit(s.session.lang, "")), "distance", s.session.lang.Kilometres(facts.Kilometres), "number", strconv.Itoa(facts.Addresses+facts.Official)))))
	}
	p.Add(kit.Wrapped(kit.Plain(s.session.T("settings.parking", "time", s.session.lang.Minutes(driving.Parking)) + " " + estimate)))
	buttons := kit.NewButtonBar(s.session.lang)
	buttons.Add("atlas.load", nil, s.session.hasClinicFile, s.mapLoader.offerMap)
	buttons.Add("atlas.add_addresses", nil, s.session.hasOwnStreets, s.mapLoader.offerAddresses)
	buttons.Refresh()
	p.Add(container.NewHScroll(buttons.Content))
	for _, c := range settings.Closures {
		if c.Last == 0 || c.Last >= s.session.clinic().Today {
			dates := formatNonZero(c.First, s.session.lang.ShortDate)
			if c.Last != c.First {
				dates += " – " + formatNonZero(c.Last, s.session.lang.ShortDate)
			}
			p.AddLine(kit.Wrapped(kit.Plain(s.session.T("settings.closed", "road", roadName(s.session, c), "dates", dates))), kit.NewFlatButton("", theme.DeleteIcon(), func() { reopenRoad(s.session, c) }))
		}
	}
}

func editDriving(s *session) {
	settings := s.clinic().Settings
	f := s.newForm(s.T("sheet.driving"))
	form.Number(f, "column.parking", &settings.Driving.Parking, 0, care.LongestPause).WithHint(s.T("hint.minutes"))
	form.Number(f, "column.detour", &settings.Driving.Detour, 1, care.MaxDetour).WithHint(s.T("hint.detour"))
	form.Number(f, "column.speed", &settings.Driving.KmPerHour, care.LeastSpeed, care.MaxSpeed).WithHint(s.T("hint.speed"))
	f.Show("common.ok", func() bool { return putSettings(s, settings) })
}
