package ui

import (
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/scene"
	"tournee/mapview"
	"tournee/ui/internal/kit"
)

// newMapPanel makes the map, with the bars above it and the check box below it. A click or a box selects homes.
func (s *sectorsScreen) newMapPanel() fyne.CanvasObject {
	s.chart = mapview.New(new(scene.Scene), mapLook(s.session))
	s.chart.OnSelect = s.toggleHome
	s.chart.OnBoxSelect = s.selectHomes
	s.chart.OnHover = s.showHomeTooltip

	// A map without OnBoxSelect pans when it is dragged.
	pan := widget.NewCheck(s.session.T("sectors.pan"), func(panning bool) {
		if panning {
			s.chart.OnBoxSelect = nil
		} else {
			s.chart.OnBoxSelect = s.selectHomes
		}
	})

	s.homeActions.Add("sectors.assign", nil, s.hasSelectedHomes, s.assignHomes)
	s.homeActions.Add("sectors.let_go", nil, s.hasSelectedHomes, s.deselectHomes)
	s.homeBar = container.NewBorder(nil, nil, nil, s.homeActions.Content, s.homeCount)
	s.outlines = newOutlineEditor(s.session, s.chart, s.hideHomeBar, s.showHomeBar)

	bars := kit.OnPanel(kit.Padded(3, 4, container.NewStack(s.homeBar, s.outlines.bar)))
	return container.NewBorder(bars, pan, nil, nil, withZoom(s.chart))
}

func (s *sectorsScreen) hasSelectedHomes() bool { return len(s.selectedHomes) > 0 }

func (s *sectorsScreen) toggleHome(at care.Selection) {
	if s.selectedHomes[at.Patient] {
		delete(s.selectedHomes, at.Patient)
	} else if at.Patient != 0 {
		s.selectedHomes[at.Patient] = true
	}
	s.showHomes()
}

func (s *sectorsScreen) selectHomes(patients []care.PatientID) {
	for _, id := range patients {
		s.selectedHomes[id] = true
	}
	s.showHomes()
}

func (s *sectorsScreen) deselectHomes() {
	clear(s.selectedHomes)
	s.showHomes()
}

func (s *sectorsScreen) assignHomes() {
	chooseSector(s.session, slices.Collect(maps.Keys(s.selectedHomes)), s.deselectHomes)
}

func (s *sectorsScreen) showHomeTooltip(at care.Selection, where fyne.Position) {
	clinic := s.session.clinic()
	patient := clinic.Patients[at.Patient]
	lines := []kit.StyledText{
		kit.Strong(patient.Label()),
		kit.Plain(patient.Home.String()),
		kit.Quiet(clinic.Sectors[patient.Sector].Name),
	}
	s.tooltip.ShowAt(lines, where)
}

// showHomes redraws the map, and says how many homes are selected.
func (s *sectorsScreen) showHomes() {
	s.chart.Set(scene.Sectors(s.session.clinic(), s.session.desk.SectorMap(), s.selectedHomes), mapLook(s.session))
	s.homeActions.Refresh()
	if s.hasSelectedHomes() {
		kit.SetText(s.homeCount, kit.Strong(s.session.Count("patients.chosen", len(s.selectedHomes))))
	} else {
		kit.SetText(s.homeCount, kit.Quiet(s.session.T("sectors.pick")))
	}
}

// hideHomeBar makes room for the bar of the outline editor.
func (s *sectorsScreen) hideHomeBar() {
	s.homeBar.Hide()
	s.content.Refresh()
}

func (s *sectorsScreen) showHomeBar() {
	s.homeBar.Show()
	s.showHomes()
	s.content.Refresh()
}
