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

func (w *window) askSlower() {
	slower := w.desk.Day().Slower
	options := []form.Option[care.Percent]{{Value: 0, Name: w.T("roads.as_usual")}}
	for _, by := range []care.Percent{10, 20, 30, 50, 75, 100} {
		options = append(options, form.Option[care.Percent]{Value: by, Name: w.T("summary.slower", "number", formatInt(by))})
	}
	f := w.newForm(i18n.Line(w.T("roads.slow"), w.Date(w.desk.Date())))
	form.Dropdown(f, "sheet.driving", &slower, options).WithHint(w.T("hint.slower"))
	f.Show("common.ok", func() bool { return w.do("command.slower", func(e *care.Edit) { e.SlowDown(w.desk.Date(), slower) }) })
}

// roadChoices is what she can do with the road within so many metres of a position.
func (w *window) roadChoices(at orb.Point, reach float64) []kit.DialogButton {
	if !w.hasStreets() || w.isPlanning() {
		return nil
	}
	for _, c := range w.clinic().Settings.Closures {
		if c.Holds(w.desk.Date()) && geo.Distance(c.At, at) < 1.5*reach {
			return []kit.DialogButton{{Label: "roads.reopen", Do: func() { w.reopenRoad(c) }}}
		}
	}
	spot, name, found := w.desk.Map().RoadAt(at, reach)
	if !found {
		return nil
	}
	return []kit.DialogButton{{Label: "roads.close", Do: func() { w.closeRoad(care.Closure{At: spot, Road: name, First: w.desk.Date(), Last: w.desk.Date()}) }}}
}

func (w *window) roadName(c care.Closure) string { return cmp.Or(c.Road, w.T("roads.unnamed")) }

func (w *window) closeRoad(c care.Closure) {
	f := w.newForm(i18n.Line(w.T("roads.close"), w.roadName(c)), kit.Quiet(w.T("hint.closure")))
	w.addPeriodFields(f, &c.First, &c.Last, true)
	f.Show("common.ok", func() bool {
		settings := w.clinic().Settings
		settings.Closures = append(slices.Clone(settings.Closures), c)
		return w.putClosures(settings)
	})
}

func (w *window) reopenRoad(c care.Closure) {
	settings := w.clinic().Settings
	settings.Closures = slices.DeleteFunc(slices.Clone(settings.Closures), func(other care.Closure) bool { return other == c })
	w.putClosures(settings)
}

// putClosures shows at once on a printed day too, since she has just said it of that day.
func (w *window) putClosures(settings care.Settings) bool {
	date := w.desk.Date()
	printed := w.desk.PrintStatus().Standing
	return w.do("command.closure", func(e *care.Edit) {
		e.PutSettings(settings)
		if printed && date >= e.Clinic.Today {
			e.Reopen(date)
		}
	})
}

func (s *settingsScreen) showDriving() {
	p := s.keeping
	settings := s.clinic().Settings
	driving := settings.Driving
	estimate := s.T("settings.driving", "detour", s.Number(driving.Detour, -1), "speed", s.Number(driving.KmPerHour, -1))
	p.AddSection(s.T("sheet.driving"), s.changer(s.editDriving))
	if m := s.desk.Map(); m != nil {
		facts := m.Stats()
		p.Add(kit.Wrapped(kit.Plain(s.T("settings.map", "name", cmp.Or(facts.Source, describe.MapCredit(s.Language, "")), "distance", s.Kilometres(facts.Kilometres), "number", strconv.Itoa(facts.Addresses+facts.Official)))))
	}
	p.Add(kit.Wrapped(kit.Plain(s.T("settings.parking", "time", s.Minutes(driving.Parking)) + " " + estimate)))
	buttons := kit.NewButtonBar(s.Language)
	buttons.Add("atlas.load", nil, s.inOwn, s.offerMap)
	buttons.Add("atlas.add_addresses", nil, s.hasOwnStreets, s.offerAddresses)
	buttons.Refresh()
	p.Add(container.NewHScroll(buttons.Content))
	for _, c := range settings.Closures {
		if c.Last == 0 || c.Last >= s.clinic().Today {
			dates := formatNonZero(c.First, s.ShortDate)
			if c.Last != c.First {
				dates += " – " + formatNonZero(c.Last, s.ShortDate)
			}
			p.AddLine(kit.Wrapped(kit.Plain(s.T("settings.closed", "road", s.roadName(c), "dates", dates))), kit.NewFlatButton("", theme.DeleteIcon(), func() { s.reopenRoad(c) }))
		}
	}
}

func (s *settingsScreen) editDriving() {
	settings := s.clinic().Settings
	f := s.newForm(s.T("sheet.driving"))
	form.Number(f, "column.parking", &settings.Driving.Parking, 0, care.LongestPause).WithHint(s.T("hint.minutes"))
	form.Number(f, "column.detour", &settings.Driving.Detour, 1, care.MaxDetour).WithHint(s.T("hint.detour"))
	form.Number(f, "column.speed", &settings.Driving.KmPerHour, care.LeastSpeed, care.MaxSpeed).WithHint(s.T("hint.speed"))
	f.Show("common.ok", func() bool { return s.putSettings(settings) })
}
