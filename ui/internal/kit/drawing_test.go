package kit

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func TestALayoutAtTheSameSizeDrawsNothing(t *testing.T) {
	test.NewTempApp(t)
	times := 0
	d := NewDrawing(func(*Painter) { times++ })
	d.Resize(fyne.NewSize(9, 9))

	test.WidgetRenderer(d).Layout(d.Size())

	if times != 1 {
		t.Errorf("drawn %d times; want once", times)
	}
}
