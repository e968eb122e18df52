package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/scene"
	"tournee/mapview"
	"tournee/ui/internal/kit"
)

const zoomStep = 1.5

// mapLook is how a map is painted when nothing on it is selected.
func mapLook(s *session) scene.Look { return scene.Look{Palette: kit.Palette(), Language: s.lang} }

// withZoom puts the zoom buttons over the top right corner of a map.
func withZoom(chart *mapview.Map) fyne.CanvasObject {
	zoom := container.NewVBox(
		kit.NewButton("", theme.ZoomInIcon(), func() { chart.Zoom(zoomStep) }),
		kit.NewButton("", theme.ZoomOutIcon(), func() { chart.Zoom(1 / zoomStep) }),
		kit.NewButton("", theme.ZoomFitIcon(), func() { chart.Fit(0) }))
	return container.NewStack(chart, kit.Padded(6, 6, container.NewHBox(layout.NewSpacer(), zoom)))
}
