package ui

import (
	"cmp"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// showClinic adds the section with the clinic's name, phone, address, hours and deadlines for blood samples.
func (sc *settingsScreen) showClinic(pane kit.Pane) {
	s := sc.session
	settings := s.clinic().Settings
	position := kit.Quiet(positionText(settings.Address.Position))
	if !settings.Address.Located() {
		position = kit.Caution(s.T("error.no_clinic"))
	}
	var margin string
	if settings.Margin != 0 {
		margin = s.T("settings.margin", "time", s.lang.Minutes(settings.Margin))
	}

	pane.AddSection(s.T("table.clinic"), sc.changeButton(func() { editClinic(s) }))
	pane.Add(kit.Wrapped(
		kit.Strong(settings.Name),
		kit.Plain(i18n.Line(settings.Address.String(), settings.Phone)),
		position,
		kit.Plain(s.T("settings.hours", "hours", s.lang.Hours(settings.Hours))),
		kit.Plain(s.T("settings.visiting_hours", "hours", s.lang.Hours(settings.VisitingHours))),
		kit.Plain(s.T("settings.cutoffs", "times", s.lang.Cutoffs(settings.Cutoffs))),
		kit.Plain(margin),
		kit.Plain(s.T("settings.dropoff", "time", s.lang.Minutes(settings.Dropoff))),
	))
}

// editClinic edits the clinic's name, address and hours, and its deadlines for blood samples.
func editClinic(s *session) {
	settings := s.clinic().Settings
	defaultHours := care.DefaultSettings().Hours

	f := s.newForm(s.T("table.clinic"))
	f.Text("column.name", &settings.Name)
	f.Text("column.phone", &settings.Phone)
	addAddressFields(s, f, &settings.Address, s.clinic().SomeHome()).WithCheck(func() error {
		incomplete := settings.Address.Street == "" || settings.Address.City == ""
		return f.ErrorIf(incomplete && !settings.Address.Located(), "form.clinic_where")
	})
	f.Hours(s.T("column.hours"), &settings.Hours, defaultHours).WithHint(s.T("hint.clinic_hours"))
	f.Hours(s.T("column.visiting_hours"), &settings.VisitingHours, care.DefaultVisitingHours).
		WithHint(s.T("hint.visiting_hours"))

	cutoffs := s.lang.Cutoffs(settings.Cutoffs)
	form.Parsed(f, "column.cutoffs", cutoffs, &settings.Cutoffs, form.OrEmpty(parse.Cutoffs, nil)).
		WithHint(s.T("hint.cutoffs"))
	form.Number(f, "column.margin", &settings.Margin, 0, care.LongestPause).WithHint(s.T("hint.margin"))
	form.Number(f, "column.dropoff", &settings.Dropoff, 0, care.LongestPause).WithHint(s.T("hint.minutes"))

	f.Show("common.ok", func() bool {
		settings.Hours = cmp.Or(settings.Hours, defaultHours)
		settings.VisitingHours = cmp.Or(settings.VisitingHours, care.DefaultVisitingHours)
		return putSettings(s, settings)
	})
}
