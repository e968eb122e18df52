package ui

import (
	"cmp"
	"strconv"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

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
