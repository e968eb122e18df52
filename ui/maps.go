package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"tournee/mapview"
	"tournee/ui/internal/kit"
)

const zoomStep = 1.5

func withZoom(chart *mapview.Map) fyne.CanvasObject {
	zoom := container.NewVBox(
		kit.NewButton("", theme.ZoomInIcon(), func() { chart.Zoom(zoomStep) }),
		kit.NewButton("", theme.ZoomOutIcon(), func() { chart.Zoom(1 / zoomStep) }),
		kit.NewButton("", theme.ZoomFitIcon(), func() { chart.Fit(0) }))
	return container.NewStack(chart, kit.Padded(6, 6, container.NewHBox(layout.NewSpacer(), zoom)))
}

// mapInSight is nil on a screen that has none.
func (w *window) mapInSight() *mapview.Map {
	switch s := w.screens.current().(type) {
	case *planScreen:
		return s.chart
	case *sectorsScreen:
		return s.chart
	}
	return nil
}

func (w *window) hasMap() bool { return w.desk != nil && w.mapInSight() != nil }
