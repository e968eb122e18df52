package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"tournee/mapview"
)

const zoomStep = 1.5

func withZoom(chart *mapview.Map) fyne.CanvasObject {
	zoom := container.NewVBox(
		newButton("", theme.ZoomInIcon(), func() { chart.Zoom(zoomStep) }),
		newButton("", theme.ZoomOutIcon(), func() { chart.Zoom(1 / zoomStep) }),
		newButton("", theme.ZoomFitIcon(), func() { chart.Fit(0) }))
	return container.NewStack(chart, padded(6, 6, container.NewHBox(layout.NewSpacer(), zoom)))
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
