package ui

import (
	"cmp"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/store"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// settingsScreen says each setting in a sentence, with a button to change it.
type settingsScreen struct {
	session   *session
	clinics   *clinicFiles
	mapLoader *mapLoader
	eraser    *eraser

	choices, facts, keeping kit.Pane
	content                 fyne.CanvasObject
}

func newSettingsScreen(s *session, clinics *clinicFiles, mapLoader *mapLoader, eraser *eraser) screen {
	sc := &settingsScreen{
		session:   s,
		clinics:   clinics,
		mapLoader: mapLoader,
		eraser:    eraser,
		choices:   kit.NewPane(),
		facts:     kit.NewPane(),
		keeping:   kit.NewPane(),
	}
	ruled := func(o fyne.CanvasObject) fyne.CanvasObject {
		return container.NewBorder(nil, nil, widget.NewSeparator(), nil, o)
	}
	sc.content = container.NewGridWithColumns(3, sc.choices.Content, ruled(sc.facts.Content), ruled(sc.keeping.Content))
	return sc
}

func (s *settingsScreen) object() fyne.CanvasObject { return s.content }
func (s *settingsScreen) keyTyped(fyne.KeyName)     {}
func (s *settingsScreen) runeTyped(rune)            {}

func (s *settingsScreen) refresh() {
	s.choices.Fill(func() {
		s.showChoices()
		s.showAdvanced()
	})
	s.facts.Fill(s.showFacts)
	s.keeping.Fill(func() {
		s.showDriving()
		s.showKeeping()
	})
}

func putSettings(s *session, settings care.Settings) bool {
	return s.do("command.settings", func(e *care.Edit) { e.PutSettings(settings) })
}

func (s *settingsScreen) changer(change func()) fyne.CanvasObject {
	return kit.NewButton(s.session.T("common.change"), nil, change)
}

// priceSentences put each cost in her words, around {minutes}.
var priceSentences = map[care.Field]i18n.Key{
	care.FieldCostRegular: "price.regular", care.FieldCostOnCall: "price.on_call", care.FieldCostContinuity: "price.continuity",
	care.FieldCostNeighbour: "price.neighbour", care.FieldCostFar: "price.far", care.FieldCostPutOff: "price.put_off", care.FieldCostMissed: "price.missed",
	care.FieldCostOvertime: "price.overtime", care.FieldCostPreferred: "price.preferred",
}

func (s *settingsScreen) showChoices() {
	settings := s.session.clinic().Settings
	aims := []string{s.session.T("settings.fewest"), s.session.T("settings.paid_anyway")}
	aim := &widget.RadioGroup{Options: aims, Required: true, Selected: aims[0]}
	if settings.PaidAnyway {
		aim.Selected = aims[1]
	}
	aim.OnChanged = func(chosen string) {
		settings.PaidAnyway = chosen == aims[1]
		if !putSettings(s.session, settings) {
			s.refresh()
		}
	}
	s.choices.AddSection(s.session.T("settings.aim"))
	s.choices.Add(aim)
	s.showEvenness()
	s.choices.AddSection(s.session.T("settings.prices"), s.changer(func() { editPrices(s.session) }))
	for _, price := range care.Prices {
		if price.Field != care.FieldCostRegular || !settings.PaidAnyway {
			s.choices.Add(kit.Wrapped(kit.Plain(s.session.lang.Worth(*price.Of(&settings), s.session.T(priceSentences[price.Field])))))
		}
	}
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

func (s *settingsScreen) showFacts() {
	settings := s.session.clinic().Settings
	where := kit.Quiet(positionText(settings.Address.Position))
	if !settings.Address.Located() {
		where = kit.Caution(s.session.T("error.no_clinic"))
	}
	s.facts.AddSection(s.session.T("table.clinic"), s.changer(func() { editClinic(s.session) }))
	s.facts.Add(kit.Wrapped(kit.Strong(settings.Name), kit.Plain(settings.Address.String()), where,
		kit.Plain(s.session.T("settings.hours", "hours", s.session.lang.Hours(settings.Hours))),
		kit.Plain(s.session.T("settings.visiting_hours", "hours", s.session.lang.Hours(settings.VisitingHours))),
		kit.Plain(s.session.T("settings.cutoffs", "times", s.session.lang.Cutoffs(settings.Cutoffs))),
		kit.Plain(formatNonZero(settings.Margin, func(m care.Minutes) string { return s.session.T("settings.margin", "time", s.session.lang.Minutes(m)) })),
		kit.Plain(s.session.T("settings.dropoff", "time", s.session.lang.Minutes(settings.Dropoff)))))
	s.showTeam()
	s.facts.AddSection(s.session.T("table.kinds"), kit.NewButton(s.session.T("common.add_more"), theme.ContentAddIcon(), func() { editKind(s.session, care.Kind{Points: 1}) }))
	for _, kind := range settings.Kinds {
		facts := i18n.Line(kind.Name, describe.KindOfDraw(s.session.lang, kind), formatNonZero(kind.Duration, s.session.lang.Minutes),
			formatNonZero(kind.VisitingHours, s.session.lang.Hours),
			strings.Join(kind.Skills, ", "), s.session.Count("settings.points", int(kind.Points)),
			formatNonZero(kind.Keeps, func(m care.Minutes) string { return s.session.T("team.keeps", "time", s.session.lang.Minutes(m)) }))
		s.facts.AddLine(kit.Wrapped(kit.Plain(facts)), kit.NewFlatButton("", theme.DocumentCreateIcon(), func() { editKind(s.session, kind) }),
			kit.NewFlatButton("", theme.DeleteIcon(), func() { putSettings(s.session, settings.WithKind(kind.Name, nil)) }))
	}
	if len(settings.Kinds) == 0 {
		s.facts.Add(kit.Wrapped(kit.Quiet(s.session.T("settings.no_kinds"))))
	}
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

func (s *settingsScreen) showKeeping() {
	p := s.keeping
	file := s.session.desk.File()
	p.AddSection(s.session.T("settings.file"))
	if file == nil {
		p.Add(kit.Wrapped(kit.Plain(s.session.T("settings.not_kept"))))
	} else {
		who := s.session.T("settings.private")
		if file.Shared() {
			who = s.session.T("settings.shared")
		}
		p.AddLine(kit.Wrapped(kit.Plain(s.session.T("settings.saved_in")), kit.Quiet(file.Path()), kit.Plain(who)), kit.NewButton(s.session.T("clinic.move"), nil, s.clinics.moveClinic))
		locked := s.session.T("settings.no_passphrase")
		if file.Key() != nil {
			locked = s.session.T("settings.has_passphrase")
		}
		p.AddLine(kit.Wrapped(kit.Plain(locked)), kit.NewButton(s.session.T("clinic.passphrase"), nil, s.clinics.changePassphrase))
		backups := store.Backups(file.Path())
		last := ""
		if len(backups) > 0 {
			last = s.session.T("settings.last_backup", "moment", s.session.lang.Moment(backups[0].At))
		}
		p.AddLine(kit.Wrapped(kit.Plain(s.session.Count("settings.backups", len(backups))), kit.Quiet(last)), kit.NewButton(s.session.T("clinic.backups"), nil, s.clinics.showBackups))
	}
	p.AddLine(kit.Wrapped(kit.Plain(s.session.T("settings.export"))), kit.NewButton(s.session.T("clinic.export"), nil, func() { exportClinic(s.session) }))
	p.AddSection(s.session.T("settings.old_days"), s.changer(s.eraser.askHowLongToKeep))
	p.Add(kit.Wrapped(kit.Plain(retentionName(s.session, s.session.clinic().Settings.KeepMonths))))
}
