package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/store"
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

func (s *settingsScreen) keyTyped(fyne.KeyName) {}

func (s *settingsScreen) runeTyped(rune) {}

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
