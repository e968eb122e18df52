package ui

import (
	"encoding/json"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"tournee/internal/i18n"
)

// translateToolkit puts Fyne's own menus in the user's language. Fyne has no call to switch language, so its messages
// for the system's language are replaced.
func translateToolkit(l *i18n.Language) {
	if err := replaceToolkitMessages(l); err != nil {
		fyne.LogError("translating the toolkit", err)
	}
}

func replaceToolkitMessages(l *i18n.Language) error {
	messages := map[string]string{}
	for line := range strings.Lines(l.T("toolkit.words")) {
		id, text, _ := strings.Cut(strings.TrimSpace(line), "=")
		messages[id] = text
	}
	data, err := json.Marshal(messages)
	if err != nil {
		return err
	}

	system := lang.SystemLocale()
	withoutRegion, _, _ := strings.Cut(system.String(), "-")
	for _, locale := range []string{"en", withoutRegion, system.LanguageString()} {
		if err := lang.AddTranslationsForLocale(data, fyne.Locale(locale)); err != nil {
			return err
		}
	}
	return nil
}
