package ui

import (
	"slices"

	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// showCaution adds the choice of how much a plan gives up so as not to run late.
func (sc *settingsScreen) showCaution(pane kit.Pane) {
	s := sc.session
	settings := s.clinic().Settings
	var names []string
	for caution := care.Tight; caution <= care.MostCareful; caution++ {
		name, _ := describe.Caution(s.lang, caution)
		names = append(names, name)
	}

	chosen, meaning := describe.Caution(s.lang, settings.Caution)
	radio := &widget.RadioGroup{Options: names, Required: true, Horizontal: true, Selected: chosen}
	radio.OnChanged = func(name string) {
		settings.Caution = care.Caution(slices.Index(names, name))
		sc.saveOrRevert(settings)
	}

	pane.AddSection(s.T("settings.caution"))
	pane.Add(radio)
	pane.Add(kit.Wrapped(kit.Quiet(meaning)))
}

// showVariation adds the line on how much visits and drives are assumed to vary.
func (sc *settingsScreen) showVariation(pane kit.Pane) {
	s := sc.session
	variation := s.clinic().Settings.Variation
	sentence := s.T("settings.variation",
		"care", s.lang.Percent(variation.Care),
		"driving", s.lang.Percent(variation.Driving))
	button := kit.NewButton(s.T("settings.variation_change"), nil, func() { editVariation(s) })
	pane.Add(kit.WithTrailing(kit.Wrapped(kit.Plain(sentence)), kit.Padded(6, 6, button)))
}

func editVariation(s *session) {
	settings := s.clinic().Settings
	usual := care.DefaultSettings().Variation
	f := s.newForm(s.T("settings.variation_title"), kit.Quiet(s.T("hint.variation")))
	form.Number(f, "column.care_variation", &settings.Variation.Care, 0, care.MaxVariation).
		WithHint(s.T("hint.assumed", "number", s.lang.Percent(usual.Care)))
	form.Number(f, "column.driving_variation", &settings.Variation.Driving, 0, care.MaxVariation).
		WithHint(s.T("hint.assumed", "number", s.lang.Percent(usual.Driving)))
	f.Show("common.ok", func() bool { return putSettings(s, settings) })
}
