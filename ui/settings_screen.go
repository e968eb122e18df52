package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/ui/internal/kit"
)

// settingsScreen states each setting in a sentence, with a button to change it. Its sections fill three panes.
type settingsScreen struct {
	session   *session
	clinics   *clinicFiles
	mapLoader *mapLoader
	eraser    *eraser

	left, middle, right kit.Pane
	content             fyne.CanvasObject
}

func newSettingsScreen(s *session, clinics *clinicFiles, mapLoader *mapLoader, eraser *eraser) screen {
	sc := &settingsScreen{
		session:   s,
		clinics:   clinics,
		mapLoader: mapLoader,
		eraser:    eraser,
		left:      kit.NewPane(),
		middle:    kit.NewPane(),
		right:     kit.NewPane(),
	}
	withSeparator := func(pane kit.Pane) fyne.CanvasObject {
		return container.NewBorder(nil, nil, widget.NewSeparator(), nil, pane.Content)
	}
	sc.content = container.NewGridWithColumns(3, sc.left.Content, withSeparator(sc.middle), withSeparator(sc.right))
	return sc
}

func (sc *settingsScreen) object() fyne.CanvasObject { return sc.content }

func (sc *settingsScreen) keyTyped(fyne.KeyName) {}

func (sc *settingsScreen) runeTyped(rune) {}

func (sc *settingsScreen) refresh() {
	sc.left.Fill(func() {
		sc.showObjective(sc.left)
		sc.showEvenness(sc.left)
		sc.showCaution(sc.left)
		sc.showPrices(sc.left)
	})
	sc.middle.Fill(func() {
		sc.showClinic(sc.middle)
		sc.showWorkRules(sc.middle)
		sc.showKinds(sc.middle)
	})
	sc.right.Fill(func() {
		sc.showDriving(sc.right)
		sc.showStorage(sc.right)
		sc.showRetention(sc.right)
		sc.showAdvanced(sc.right)
	})
}

func (sc *settingsScreen) changeButton(onTapped func()) fyne.CanvasObject {
	return kit.NewButton(sc.session.T("common.change"), nil, onTapped)
}

// saveOrRevert saves what the user set on the screen itself. If that fails, the screen shows the stored settings again.
func (sc *settingsScreen) saveOrRevert(settings care.Settings) {
	if saved := putSettings(sc.session, settings); !saved {
		sc.refresh()
	}
}

// putSettings saves the clinic's settings, and reports whether it could.
func putSettings(s *session, settings care.Settings) bool {
	return s.do("command.settings", func(e *care.Edit) { e.PutSettings(settings) })
}
