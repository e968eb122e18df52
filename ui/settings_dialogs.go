package ui

import (
	"cmp"
	"strconv"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

func putSettings(s *session, settings care.Settings) bool {
	return s.do("command.settings", func(e *care.Edit) { e.PutSettings(settings) })
}

func editPrices(s *session) {
	settings := s.clinic().Settings
	f := s.newForm(s.T("settings.prices"), kit.Quiet(s.T("hint.prices")))
	usual := care.DefaultSettings()
	for _, price := range care.Prices {
		form.Number(f, "", price.Of(&settings), 0, price.Most).WithLabel(i18n.Capital(s.T(priceSentences[price.Field]))).
			WithHint(s.T("hint.usually", "number", strconv.Itoa(int(*price.Of(&usual)))))
	}
	f.Show("common.ok", func() bool { return putSettings(s, settings) })
}

func editClinic(s *session) {
	settings := s.clinic().Settings
	f := s.newForm(s.T("table.clinic"))
	f.Text("column.name", &settings.Name)
	addAddressFields(s, f, &settings.Address, s.clinic().SomeHome()).WithCheck(func() error {
		return f.ErrorIf(!settings.Address.Located() && (settings.Address.Street == "" || settings.Address.City == ""), "form.clinic_where")
	})
	usual := care.DefaultSettings().Hours
	f.Hours(s.T("column.hours"), &settings.Hours, usual).WithHint(s.T("hint.clinic_hours"))
	f.Hours(s.T("column.visiting_hours"), &settings.VisitingHours, care.DefaultVisitingHours).
		WithHint(s.T("hint.visiting_hours"))
	form.Parsed(f, "column.cutoffs", s.lang.Cutoffs(settings.Cutoffs), &settings.Cutoffs, form.OrEmpty(parse.Cutoffs, nil)).WithHint(s.T("hint.cutoffs"))
	form.Number(f, "column.margin", &settings.Margin, 0, care.LongestPause).WithHint(s.T("hint.margin"))
	form.Number(f, "column.dropoff", &settings.Dropoff, 0, care.LongestPause).WithHint(s.T("hint.minutes"))
	f.Show("common.ok", func() bool {
		settings.Hours = cmp.Or(settings.Hours, usual)
		settings.VisitingHours = cmp.Or(settings.VisitingHours, care.DefaultVisitingHours)
		return putSettings(s, settings)
	})
}

func editKind(s *session, kind care.Kind) {
	settings := s.clinic().Settings
	old := kind.Name
	f := s.newForm(cmp.Or(old, s.T("settings.new_kind")), kit.Quiet(s.T("hint.kind")))
	name := f.Text("column.care", &kind.Name).WithCheck(func() error {
		other := settings.Kind(kind.Name).Name
		return cmp.Or(fieldError(f, kind.Validate(), care.FieldCare), f.ErrorIf(other != "" && other != old, "form.name_taken"))
	})
	form.Parsed(f, "column.usual_duration", formatNonZero(kind.Duration, formatInt), &kind.Duration, form.OrEmpty(parse.Duration, 0)).
		WithHint(s.T("hint.minutes"))
	blood := f.Checkbox("column.blood", &kind.Blood)
	if old == "" {
		name.Input.(*kit.Entry).OnChanged = blood.Input.(*kit.Checkbox).FollowText(care.NamesADraw)
	}
	form.Parsed(f, "column.keeps", formatNonZero(kind.Keeps, formatInt), &kind.Keeps, form.OrEmpty(parse.Duration, 0)).WithHint(s.T("hint.keeps")).WithCheck(func() error {
		return fieldError(f, kind.Validate(), care.FieldKeeps)
	})
	f.Hours(s.T("column.visiting_hours"), &kind.VisitingHours, settings.VisitingHours).
		WithHint(s.T("hint.kind_hours"))
	addSkillsField(s, f, &kind.Skills)
	form.Number(f, "column.points", &kind.Points, 0, care.MaxPoints).WithHint(s.T("hint.points"))
	f.Show("common.ok", func() bool { return putSettings(s, settings.WithKind(old, &kind)) })
}
