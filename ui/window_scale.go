package ui

import (
	"math"
	"os"
	"strconv"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

var (
	// usualSize is the size at which the window opens.
	usualSize = fyne.NewSize(1366, 700)
	// leastSize is the smallest at which everything in the window still has room.
	leastSize = fyne.NewSize(1340, 640)
)

const (
	// titleBarHeight is about what the system adds above a window.
	titleBarHeight = 28
	// leastScale is as far as the window is ever scaled down.
	leastScale = 0.7
	// scaleVariable is the environment variable that holds the user's factor on the system's scale.
	scaleVariable = "FYNE_SCALE"
)

// fitScaleAndSize returns the scale and the size at which the window fits a screen of so many pixels. The scale is
// never raised, and is lowered in Fyne's steps of a tenth.
func fitScaleAndSize(scale float32, screen fyne.Size) (float32, fyne.Size) {
	largest := min(screen.Width/leastSize.Width, screen.Height/(leastSize.Height+titleBarHeight))
	largest = float32(math.Floor(float64(10*largest))) / 10
	scale = min(scale, max(largest, leastScale))

	room := fyne.NewSize(screen.Width/scale, screen.Height/scale-titleBarHeight)
	return scale, usualSize.Min(room)
}

// fitScreen keeps a laptop that is set to 150 % or 200 % from showing half a window. Fyne knows no screen's size, and
// has no call to change the scale, but reads its variable again at each change of theme.
func (w *window) fitScreen() {
	monitor := glfw.GetPrimaryMonitor()
	if monitor == nil {
		return
	}
	_, _, width, height := monitor.GetWorkarea()
	frame := w.session.frame
	oldScale := frame.Canvas().Scale()
	scale, size := fitScaleAndSize(oldScale, fyne.NewSize(float32(width), float32(height)))
	if width == 0 || (scale == oldScale && size == usualSize) {
		return
	}

	settings := w.session.app.Settings()
	factor, err := strconv.ParseFloat(os.Getenv(scaleVariable), 32)
	if err != nil {
		factor = float64(settings.Scale())
	}
	factor *= float64(scale / oldScale)
	if err := os.Setenv(scaleVariable, strconv.FormatFloat(factor, 'f', 3, 32)); err != nil {
		return
	}

	settings.SetTheme(settings.Theme())
	frame.Resize(size)
	frame.CenterOnScreen()
}
