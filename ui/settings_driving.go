package ui

import (
	"cmp"
	"strconv"

	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// showDriving adds the section on travel times: the map, the estimates, and the roads that are closed.
func (sc *settingsScreen) showDriving(pane kit.Pane) {
	s := sc.session
	settings := s.clinic().Settings
	pane.AddSection(s.T("sheet.driving"), sc.changeButton(func() { editDriving(s) }))
	if s.hasStreets() {
		pane.Add(kit.Wrapped(kit.Plain(sc.mapSummary())))
	}

	if advice, _ := sc.mapLoader.advice(); advice != "" {
		pane.Add(kit.Wrapped(kit.Caution(advice)))
	}

	driving := settings.Driving
	parking := s.T("settings.parking", "time", s.lang.Minutes(driving.Parking))
	estimate := s.T("settings.driving",
		"detour", s.lang.Number(driving.Detour, -1),
		"speed", s.lang.Number(driving.KmPerHour, -1))
	pane.Add(kit.Wrapped(kit.Plain(parking + " " + estimate)))

	buttons := kit.NewButtonBar(s.lang)
	buttons.Add("atlas.load", nil, s.hasClinicFile, sc.mapLoader.offerMap)
	buttons.Add("atlas.add_addresses", nil, s.hasOwnStreets, sc.mapLoader.offerAddresses)
	buttons.Refresh()
	pane.Add(container.NewHScroll(buttons.Content))

	for _, closure := range settings.Closures {
		if closure.Last == 0 || closure.Last >= s.clinic().Today {
			sc.showClosure(pane, closure)
		}
	}
}

// mapSummary names the map, which must be loaded, and counts its roads and addresses.
func (sc *settingsScreen) mapSummary() string {
	s := sc.session
	stats := s.desk.Map().Stats()
	return s.T("settings.map",
		"name", cmp.Or(stats.Source, describe.MapCredit(s.lang, "")),
		"distance", s.lang.Kilometres(stats.Kilometres),
		"number", strconv.Itoa(stats.Addresses+stats.Official))
}

func (sc *settingsScreen) showClosure(pane kit.Pane, closure care.Closure) {
	s := sc.session
	dates := formatNonZero(closure.First, s.lang.ShortDate)
	if closure.Last != closure.First {
		dates += " – " + formatNonZero(closure.Last, s.lang.ShortDate)
	}
	text := s.T("settings.closed", "road", roadName(s, closure), "dates", dates)
	pane.AddLine(kit.Wrapped(kit.Plain(text)), newDeleteButton(func() { reopenRoad(s, closure) }))
}

// editDriving edits the time to park, and the figures from which drives are estimated.
func editDriving(s *session) {
	settings := s.clinic().Settings
	driving := &settings.Driving

	f := s.newForm(s.T("sheet.driving"))
	form.Number(f, "column.parking", &driving.Parking, 0, care.LongestPause).WithHint(s.T("hint.minutes"))
	form.Number(f, "column.detour", &driving.Detour, 1, care.MaxDetour).WithHint(s.T("hint.detour"))
	form.Number(f, "column.speed", &driving.KmPerHour, care.LeastSpeed, care.MaxSpeed).WithHint(s.T("hint.speed"))
	f.Show("common.ok", func() bool { return putSettings(s, settings) })
}
