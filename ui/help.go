package ui

import (
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/assets"
)

func (w *window) showAbout() {
	w.tell("Tournée "+assets.Version, plain(w.Say("welcome.purpose")), plain(w.Say("welcome.private")), quiet(w.Say("dialog.thesis")))
}

func (w *window) showKeys() {
	grid := container.NewGridWithColumns(2)
	for line := range strings.Lines(w.Say("dialog.keys")) {
		keys, meaning, _ := strings.Cut(strings.TrimSpace(line), "=")
		grid.Add(richText(strong(keys).sized(theme.SizeNameText)))
		grid.Add(richText(plain(meaning)))
	}
	w.ask(w.Say("menu.keys"), 620, grid, answer{label: "common.close"})
}
