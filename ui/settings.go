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
	*window
	choices, facts, keeping kit.Pane
	content                 fyne.CanvasObject
}

func newSettingsScreen(w *window) screen {
	s := &settingsScreen{window: w, choices: kit.NewPane(), facts: kit.NewPane(), keeping: kit.NewPane()}
	ruled := func(o fyne.CanvasObject) fyne.CanvasObject {
		return container.NewBorder(nil, nil, widget.NewSeparator(), nil, o)
	}
	s.content = container.NewGridWithColumns(3, s.choices.Content, ruled(s.facts.Content), ruled(s.keeping.Content))
	return s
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

func (w *window) putSettings(settings care.Settings) bool {
	return w.do("command.settings", func(e *care.Edit) { e.PutSettings(settings) })
}

func (s *settingsScreen) changer(change func()) fyne.CanvasObject {
	return kit.NewButton(s.T("common.change"), nil, change)
}

// priceSentences put each cost in her words, around {minutes}.
var priceSentences = map[care.Field]i18n.Key{
	care.FieldCostRegular: "price.regular", care.FieldCostOnCall: "price.on_call", care.FieldCostContinuity: "price.continuity",
	care.FieldCostNeighbour: "price.neighbour", care.FieldCostFar: "price.far", care.FieldCostPutOff: "price.put_off", care.FieldCostMissed: "price.missed",
	care.FieldCostOvertime: "price.overtime", care.FieldCostPreferred: "price.preferred",
}

func (s *settingsScreen) showChoices() {
	settings := s.clinic().Settings
	aims := []string{s.T("settings.fewest"), s.T("settings.paid_anyway")}
	aim := &widget.RadioGroup{Options: aims, Required: true, Selected: aims[0]}
	if settings.PaidAnyway {
		aim.Selected = aims[1]
	}
	aim.OnChanged = func(chosen string) {
		settings.PaidAnyway = chosen == aims[1]
		if !s.putSettings(settings) {
			s.refresh()
		}
	}
	s.choices.AddSection(s.T("settings.aim"))
	s.choices.Add(aim)
	s.showEvenness()
	s.choices.AddSection(s.T("settings.prices"), s.changer(s.editPrices))
	for _, price := range care.Prices {
		if price.Field != care.FieldCostRegular || !settings.PaidAnyway {
			s.choices.Add(kit.Wrapped(kit.Plain(s.Worth(*price.Of(&settings), s.T(priceSentences[price.Field])))))
		}
	}
}

func (s *settingsScreen) editPrices() {
	settings := s.clinic().Settings
	f := s.newForm(s.T("settings.prices"), kit.Quiet(s.T("hint.prices")))
	usual := care.DefaultSettings()
	for _, price := range care.Prices {
		form.Number(f, "", price.Of(&settings), 0, price.Most).WithLabel(i18n.Capital(s.T(priceSentences[price.Field]))).
			WithHint(s.T("hint.usually", "number", strconv.Itoa(int(*price.Of(&usual)))))
	}
	f.Show("common.ok", func() bool { return s.putSettings(settings) })
}

func (s *settingsScreen) showFacts() {
	settings := s.clinic().Settings
	where := kit.Quiet(positionText(settings.Address.Position))
	if !settings.Address.Located() {
		where = kit.Caution(s.T("error.no_clinic"))
	}
	s.facts.AddSection(s.T("table.clinic"), s.changer(s.editClinic))
	s.facts.Add(kit.Wrapped(kit.Strong(settings.Name), kit.Plain(settings.Address.String()), where,
		kit.Plain(s.T("settings.hours", "hours", s.Hours(settings.Hours))),
		kit.Plain(s.T("settings.visiting_hours", "hours", s.Hours(settings.VisitingHours))),
		kit.Plain(s.T("settings.cutoffs", "times", s.Cutoffs(settings.Cutoffs))),
		kit.Plain(formatNonZero(settings.Margin, func(m care.Minutes) string { return s.T("settings.margin", "time", s.Minutes(m)) })),
		kit.Plain(s.T("settings.dropoff", "time", s.Minutes(settings.Dropoff)))))
	s.showTeam()
	s.facts.AddSection(s.T("table.kinds"), kit.NewButton(s.T("common.add_more"), theme.ContentAddIcon(), func() { s.editKind(care.Kind{Points: 1}) }))
	for _, kind := range settings.Kinds {
		facts := i18n.Line(kind.Name, describe.KindOfDraw(s.Language, kind), formatNonZero(kind.Duration, s.Minutes),
			formatNonZero(kind.VisitingHours, s.Hours),
			strings.Join(kind.Skills, ", "), s.Count("settings.points", int(kind.Points)),
			formatNonZero(kind.Keeps, func(m care.Minutes) string { return s.T("team.keeps", "time", s.Minutes(m)) }))
		s.facts.AddLine(kit.Wrapped(kit.Plain(facts)), kit.NewFlatButton("", theme.DocumentCreateIcon(), func() { s.editKind(kind) }),
			kit.NewFlatButton("", theme.DeleteIcon(), func() { s.putSettings(settings.WithKind(kind.Name, nil)) }))
	}
	if len(settings.Kinds) == 0 {
		s.facts.Add(kit.Wrapped(kit.Quiet(s.T("settings.no_kinds"))))
	}
}

func (w *window) editClinic() {
	settings := w.clinic().Settings
	f := w.newForm(w.T("table.clinic"))
	f.Text("column.name", &settings.Name)
	w.addAddressFields(f, &settings.Address, w.clinic().SomeHome()).WithCheck(func() error {
		return f.ErrorIf(!settings.Address.Located() && (settings.Address.Street == "" || settings.Address.City == ""), "form.clinic_where")
	})
	usual := care.DefaultSettings().Hours
	f.Hours(w.T("column.hours"), &settings.Hours, usual).WithHint(w.T("hint.clinic_hours"))
	f.Hours(w.T("column.visiting_hours"), &settings.VisitingHours, care.DefaultVisitingHours).
		WithHint(w.T("hint.visiting_hours"))
	form.Parsed(f, "column.cutoffs", w.Cutoffs(settings.Cutoffs), &settings.Cutoffs, form.OrEmpty(parse.Cutoffs, nil)).WithHint(w.T("hint.cutoffs"))
	form.Number(f, "column.margin", &settings.Margin, 0, care.LongestPause).WithHint(w.T("hint.margin"))
	form.Number(f, "column.dropoff", &settings.Dropoff, 0, care.LongestPause).WithHint(w.T("hint.minutes"))
	f.Show("common.ok", func() bool {
		settings.Hours = cmp.Or(settings.Hours, usual)
		settings.VisitingHours = cmp.Or(settings.VisitingHours, care.DefaultVisitingHours)
		return w.putSettings(settings)
	})
}

func (s *settingsScreen) editKind(kind care.Kind) {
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
	s.addSkillsField(f, &kind.Skills)
	form.Number(f, "column.points", &kind.Points, 0, care.MaxPoints).WithHint(s.T("hint.points"))
	f.Show("common.ok", func() bool { return s.putSettings(settings.WithKind(old, &kind)) })
}

func (s *settingsScreen) showKeeping() {
	p := s.keeping
	file := s.desk.File()
	p.AddSection(s.T("settings.file"))
	if file == nil {
		p.Add(kit.Wrapped(kit.Plain(s.T("settings.not_kept"))))
	} else {
		who := s.T("settings.private")
		if file.Shared() {
			who = s.T("settings.shared")
		}
		p.AddLine(kit.Wrapped(kit.Plain(s.T("settings.saved_in")), kit.Quiet(file.Path()), kit.Plain(who)), kit.NewButton(s.T("clinic.move"), nil, s.moveClinic))
		locked := s.T("settings.no_passphrase")
		if file.Key() != nil {
			locked = s.T("settings.has_passphrase")
		}
		p.AddLine(kit.Wrapped(kit.Plain(locked)), kit.NewButton(s.T("clinic.passphrase"), nil, s.changePassphrase))
		backups := store.Backups(file.Path())
		last := ""
		if len(backups) > 0 {
			last = s.T("settings.last_backup", "moment", s.Moment(backups[0].At))
		}
		p.AddLine(kit.Wrapped(kit.Plain(s.Count("settings.backups", len(backups))), kit.Quiet(last)), kit.NewButton(s.T("clinic.backups"), nil, s.showBackups))
	}
	p.AddLine(kit.Wrapped(kit.Plain(s.T("settings.export"))), kit.NewButton(s.T("clinic.export"), nil, s.exportClinic))
	p.AddSection(s.T("settings.old_days"), s.changer(s.askHowLongToKeep))
	p.Add(kit.Wrapped(kit.Plain(s.keepingName(s.clinic().Settings.KeepMonths))))
}
