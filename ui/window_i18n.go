package ui

import (
	"encoding/json"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"tournee/internal/i18n"
)

// translateToolkit makes Fyne's own menus speak her language. Fyne has no call to switch
// language, so its messages for the system's language are replaced.
func translateToolkit(l *i18n.Language) {
	messages := map[string]string{}
	for line := range strings.Lines(l.T("toolkit.words")) {
		id, text, _ := strings.Cut(strings.TrimSpace(line), "=")
		messages[id] = text
	}
	data, err := json.Marshal(messages)
	system, _, _ := strings.Cut(lang.SystemLocale().String(), "-")
	for _, locale := range []string{"en", system, lang.SystemLocale().LanguageString()} {
		if err == nil {
			err = lang.AddTranslationsForLocale(data, fyne.Locale(locale))
		}
	}
	if err != nil {
		fyne.LogError("translating the toolkit", err)
	}
}
