package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/assets"
	"tournee/ui/internal/kit"
)

func showAbout(s *session) {
	s.tell("Tournée "+assets.Version,
		kit.Plain(s.T("welcome.purpose")),
		kit.Plain(s.T("welcome.private")),
		kit.Quiet(s.T("dialog.thesis")))
}

// showKeys lists what the keys do. It repeats the menus' shortcuts, which Fyne shows too faintly.
func showKeys(s *session, mainMenu *fyne.MainMenu) {
	content := container.New(kit.FixedColumns{580, 380}, plainKeysHelp(s), shortcutsHelp(s, mainMenu))
	s.ask(s.T("menu.keys"), 1000, content, kit.CloseButton)
}

// plainKeysHelp lists the keys that no menu names. Their message has a line "key=meaning" for each.
func plainKeysHelp(s *session) fyne.CanvasObject {
	rows := kit.VStack()
	for line := range strings.Lines(s.T("dialog.keys")) {
		key, meaning, _ := strings.Cut(strings.TrimSpace(line), "=")
		rows.Add(keyHelpRow(kit.FixedColumns{240, 330}, key, meaning))
	}
	return rows
}

// shortcutsHelp lists the shortcuts of the first three menus.
func shortcutsHelp(s *session, mainMenu *fyne.MainMenu) fyne.CanvasObject {
	keyNames := strings.NewReplacer("Prior", s.T("dialog.page_up"), "Next", s.T("dialog.page_down"))
	rows := kit.VStack()
	for _, menu := range mainMenu.Items[:3] {
		for _, item := range menu.Items {
			if shortcut, ok := item.Shortcut.(fyne.KeyboardShortcut); ok {
				key := "Ctrl+" + keyNames.Replace(string(shortcut.Key()))
				rows.Add(keyHelpRow(kit.FixedColumns{130, 250}, key, item.Label))
			}
		}
	}
	return rows
}

func keyHelpRow(widths kit.FixedColumns, key, meaning string) fyne.CanvasObject {
	return container.New(widths, kit.CompactText(kit.Strong(key)), kit.CompactText(kit.Plain(meaning)))
}
