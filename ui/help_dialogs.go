package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/assets"
	"tournee/ui/internal/kit"
)

func showAbout(s *session) {
	s.tell("Tournée "+assets.Version, kit.Plain(s.T("welcome.purpose")), kit.Plain(s.T("welcome.private")), kit.Quiet(s.T("dialog.thesis")))
}

// showKeys repeats the menus' shortcuts, which Fyne shows too faintly.
func showKeys(s *session, main *fyne.MainMenu) {
	keys := kit.VStack()
	shortcuts := kit.VStack()
	for line := range strings.Lines(s.T("dialog.keys")) {
		key, meaning, _ := strings.Cut(strings.TrimSpace(line), "=")
		keys.Add(container.New(kit.FixedColumns{240, 330}, kit.CompactText(kit.Strong(key)), kit.CompactText(kit.Plain(meaning))))
	}
	names := strings.NewReplacer("Prior", s.T("dialog.page_up"), "Next", s.T("dialog.page_down"))
	for _, menu := range main.Items[:3] {
		for _, item := range menu.Items {
			if shortcut, has := item.Shortcut.(fyne.KeyboardShortcut); has {
				shortcuts.Add(container.New(kit.FixedColumns{130, 250}, kit.CompactText(kit.Strong("Ctrl+"+names.Replace(string(shortcut.Key())))), kit.CompactText(kit.Plain(item.Label))))
			}
		}
	}
	s.ask(s.T("menu.keys"), 1000, container.New(kit.FixedColumns{580, 380}, keys, shortcuts), kit.CloseButton)
}
