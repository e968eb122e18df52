package i18n

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"tournee/assets"
)

// relayed is a sentence of a package that knows English only, such as the public library or the parser of flags.
type relayed struct {
	english *regexp.Regexp
	french  string
}

var verb = regexp.MustCompile(`%[.\d]*[dqsvw]`)

var relayedSentences = sync.OnceValue(func() (all []relayed) {
	var formats map[string]string
	if _, err := toml.DecodeFS(assets.Translations, "translations/relayed.toml", &formats); err != nil {
		panic(fmt.Errorf("embedded translations: %w", err))
	}
	for english, french := range formats {
		parts := verb.Split(english, -1)
		for i := range parts {
			parts[i] = regexp.QuoteMeta(parts[i])
		}
		all = append(all, relayed{regexp.MustCompile("^" + strings.Join(parts, "(.+?)") + "$"), french})
	}
	// Of two that match, the longer says more.
	slices.SortFunc(all, func(a, b relayed) int {
		return cmp.Or(cmp.Compare(len(b.english.String()), len(a.english.String())), strings.Compare(a.french, b.french))
	})
	return all
})

// TranslateEnglish translates the lines of an English text that translations/relayed.toml knows, whatever places precede them.
func (l *Language) TranslateEnglish(text string) string {
	if l == English {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = inFrench(line)
	}
	return strings.Join(lines, "\n")
}

func inFrench(text string) string {
	if where, rest, found := strings.Cut(text, ": "); found {
		if translated := inFrench(rest); translated != rest {
			return where + "\u00a0: " + translated
		}
	}
	for _, sentence := range relayedSentences() {
		if values := sentence.english.FindStringSubmatch(text); values != nil {
			return verb.ReplaceAllStringFunc(sentence.french, func(string) string {
				values = values[1:]
				return inFrench(values[0])
			})
		}
	}
	return text
}
