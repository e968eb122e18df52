package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/assets"
)

func (w *window) showAbout() {
	w.tell("Tournée "+assets.Version, plain(w.T("welcome.purpose")), plain(w.T("welcome.private")), quiet(w.T("dialog.thesis")))
}

// showKeys repeats the menus' shortcuts, which Fyne shows too faintly.
func (w *window) showKeys() {
	keys := container.New(stack{})
	shortcuts := container.New(stack{})
	for line := range strings.Lines(w.T("dialog.keys")) {
		key, meaning, _ := strings.Cut(strings.TrimSpace(line), "=")
		keys.Add(container.New(sideBySide{240, 330}, tight(strong(key)), tight(plain(meaning))))
	}
	names := strings.NewReplacer("Prior", w.T("dialog.page_up"), "Next", w.T("dialog.page_down"))
	for _, menu := range w.menu.main.Items[:3] {
		for _, item := range menu.Items {
			if shortcut, has := item.Shortcut.(fyne.KeyboardShortcut); has {
				shortcuts.Add(container.New(sideBySide{130, 250}, tight(strong("Ctrl+"+names.Replace(string(shortcut.Key())))), tight(plain(item.Label))))
			}
		}
	}
	w.ask(w.T("menu.keys"), 1000, container.New(sideBySide{580, 380}, keys, shortcuts), answer{label: "common.close"})
}
