// Package i18n gives messages, errors, times, dates and numbers in French and English.
package i18n

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/BurntSushi/toml"
	"github.com/jeandeaual/go-locale"
	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"

	"tournee/assets"
)

// Key names a message of assets/translations. A test checks each key in the source, and the names of the values that
// it is given, against both languages.
type Key string

// Language gives messages and formats in one language. It is safe for concurrent use.
type Language struct {
	code      string
	localizer *i18n.Localizer
}

// The languages of the product.
var (
	English = load("en")
	French  = load("fr")
)

func load(code string) *Language {
	bundle := i18n.NewBundle(language.MustParse(code))
	bundle.RegisterUnmarshalFunc("toml", toml.Unmarshal)
	if _, err := bundle.LoadMessageFileFS(assets.Translations, "translations/"+code+".toml"); err != nil {
		panic(fmt.Errorf("embedded translations: %w", err))
	}
	return &Language{code: code, localizer: i18n.NewLocalizer(bundle, code)}
}

// For returns the language of a code such as "fr" or "en-CA". An empty code means the system's.
func For(code string) *Language {
	if code == "" {
		code, _ = locale.GetLanguage() // English will do if the system does not say
	}
	if strings.HasPrefix(strings.ToLower(code), "fr") {
		return French
	}
	return English
}

// Code is "en" or "fr".
func (l *Language) Code() string { return l.code }

// T returns a message, or the key if there is none. The message's values come as pairs of a name and a text.
func (l *Language) T(key Key, pairs ...string) string {
	return l.localize(&i18n.LocalizeConfig{MessageID: string(key)}, pairs)
}

// Count is [Language.T] for a message with plural forms. It picks the form that suits n, and gives n as the value "n".
func (l *Language) Count(key Key, n int, pairs ...string) string {
	config := &i18n.LocalizeConfig{MessageID: string(key), PluralCount: n}
	return l.localize(config, append([]string{"n", strconv.Itoa(n)}, pairs...))
}

func (l *Language) localize(config *i18n.LocalizeConfig, pairs []string) string {
	values := make(map[string]string, len(pairs)/2)
	for i := 0; i+1 < len(pairs); i += 2 {
		values[pairs[i]] = pairs[i+1]
	}
	config.TemplateData = values
	if text, _ := l.localizer.Localize(config); text != "" {
		return text
	}
	return config.MessageID
}

// ShortList joins texts with commas. An ellipsis stands for those past the limit.
func ShortList(texts []string, limit int) string {
	if len(texts) > limit {
		return strings.Join(texts[:limit], ", ") + ", …"
	}
	return strings.Join(texts, ", ")
}

// Line joins the parts that are not empty with " · ".
func Line(parts ...string) string {
	var kept []string
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, " · ")
}

// Capital begins a text with a capital letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}
