package ui

import (
	"strconv"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// priceSentences word each cost for the user, around {minutes}.
var priceSentences = map[care.Field]i18n.Key{
	care.FieldCostRegular:    "price.regular",
	care.FieldCostOnCall:     "price.on_call",
	care.FieldCostContinuity: "price.continuity",
	care.FieldCostNeighbour:  "price.neighbour",
	care.FieldCostFar:        "price.far",
	care.FieldCostPutOff:     "price.put_off",
	care.FieldCostMissed:     "price.missed",
	care.FieldCostOvertime:   "price.overtime",
	care.FieldCostPreferred:  "price.preferred",
}

// showObjective adds the choice between using the fewest nurses and counting the regular ones as paid anyway.
func (sc *settingsScreen) showObjective(pane kit.Pane) {
	s := sc.session
	settings := s.clinic().Settings
	fewest := s.T("settings.fewest")
	paidAnyway := s.T("settings.paid_anyway")

	radio := &widget.RadioGroup{Options: []string{fewest, paidAnyway}, Required: true, Selected: fewest}
	if settings.PaidAnyway {
		radio.Selected = paidAnyway
	}
	radio.OnChanged = func(chosen string) {
		settings.PaidAnyway = chosen == paidAnyway
		sc.saveOrRevert(settings)
	}

	pane.AddSection(s.T("settings.aim"))
	pane.Add(radio)
}

// showPrices adds a sentence for each cost that applies.
func (sc *settingsScreen) showPrices(pane kit.Pane) {
	s := sc.session
	settings := s.clinic().Settings
	pane.AddSection(s.T("settings.prices"), sc.changeButton(func() { editPrices(s) }))
	for _, price := range care.Prices {
		if price.Field == care.FieldCostRegular && settings.PaidAnyway {
			continue
		}
		sentence := s.lang.Worth(*price.Of(&settings), s.T(priceSentences[price.Field]))
		pane.Add(kit.Wrapped(kit.Plain(sentence)))
	}
}

// editPrices edits the costs that the search weighs against minutes of driving.
func editPrices(s *session) {
	settings := s.clinic().Settings
	defaults := care.DefaultSettings()

	f := s.newForm(s.T("settings.prices"), kit.Quiet(s.T("hint.prices")))
	for _, price := range care.Prices {
		label := i18n.Capital(s.T(priceSentences[price.Field]))
		hint := s.T("hint.usually", "number", strconv.Itoa(int(*price.Of(&defaults))))
		form.Number(f, "", price.Of(&settings), 0, price.Most).WithLabel(label).WithHint(hint)
	}
	f.Show("common.ok", func() bool { return putSettings(s, settings) })
}

// showEvenness adds the slider that trades the least driving against the most even tours.
func (sc *settingsScreen) showEvenness(pane kit.Pane) {
	s := sc.session
	settings := s.clinic().Settings
	slider := &widget.Slider{Max: float64(care.MostEven), Step: 1, Value: float64(settings.WorkRules.Evenness)}
	slider.OnChangeEnded = func(value float64) {
		settings.WorkRules.Evenness = care.Evenness(value)
		sc.saveOrRevert(settings)
	}
	// Fyne's own track has the colour of an input, which hardly shows.
	track := kit.NewDrawing(func(p *kit.Painter) {
		box := p.Box(10, p.Height/2-4, p.Width-20, 8, kit.ThemeColor(theme.ColorNameInputBorder))
		box.CornerRadius = 4
	})

	left := kit.RichText(kit.Plain(s.T("team.least_driving")))
	right := kit.RichText(kit.Plain(s.T("team.most_even")))
	pane.Add(container.NewBorder(nil, nil, left, right, container.NewStack(track, slider)))
}
