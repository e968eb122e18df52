package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// KeyHook gets a key before the widget does, and reports whether it handled it. Fyne gives keys to the focused widget
// alone, so without a hook Enter and Escape would never reach a form. A nil hook handles nothing.
type KeyHook func(fyne.KeyName) bool

func (h KeyHook) handle(e *fyne.KeyEvent) bool { return h != nil && h(e.Name) }

// KeyModifiers returns the modifier keys that are held down.
func KeyModifiers() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}

func isEnter(key fyne.KeyName) bool { return key == fyne.KeyReturn || key == fyne.KeyEnter }
