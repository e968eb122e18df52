package ui

import (
	"math"
	"os"
	"strconv"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// The window opens at its usual size, and everything in it still has room at the least.
var usualSize, leastSize = fyne.NewSize(1366, 700), fyne.NewSize(1340, 640)

// titleBar is about what the system adds above a window.
const titleBar = 28

// fitted is the scale, in Fyne's steps of a tenth, and the size at which the window fits so many pixels.
func fitted(scale float32, room fyne.Size) (float32, fyne.Size) {
	most := min(room.Width/leastSize.Width, room.Height/(leastSize.Height+titleBar))
	scale = min(scale, max(float32(math.Floor(float64(10*most)))/10, 0.7))
	return scale, usualSize.Min(fyne.NewSize(room.Width/scale, room.Height/scale-titleBar))
}

// fitScreen keeps a laptop that is set to 150 % or 200 % from showing half a window. Fyne knows no screen's size, and
// has no call to change the scale, but reads its variable again at each change of theme.
func (w *window) fitScreen() {
	const variable = "FYNE_SCALE"
	monitor := glfw.GetPrimaryMonitor()
	if monitor == nil {
		return
	}
	_, _, width, height := monitor.GetWorkarea()
	was := w.session.frame.Canvas().Scale()
	scale, size := fitted(was, fyne.NewSize(float32(width), float32(height)))
	if width == 0 || scale == was && size == usualSize {
		return
	}
	hers, err := strconv.ParseFloat(os.Getenv(variable), 32)
	if err != nil {
		hers = float64(w.session.app.Settings().Scale())
	}
	if os.Setenv(variable, strconv.FormatFloat(hers*float64(scale/was), 'f', 3, 32)) == nil {
		w.session.app.Settings().SetTheme(w.session.app.Settings().Theme())
		w.session.frame.Resize(size)
		w.session.frame.CenterOnScreen()
	}
}
