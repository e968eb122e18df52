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

// relayedSentence translates a sentence of a package that knows only English, such as solver/model or the parser of
// flags. translations/relayed.toml gives both sides as formats of package fmt, with their verbs in the same order.
type relayedSentence struct {
	// english matches the sentence, with a group for each verb.
	english *regexp.Regexp
	french  string
}

var formatVerb = regexp.MustCompile(`%[.\d]*[dgqsvw]`)

var relayedSentences = sync.OnceValue(loadRelayedSentences)

func loadRelayedSentences() []relayedSentence {
	var formats map[string]string
	if _, err := toml.DecodeFS(assets.Translations, "translations/relayed.toml", &formats); err != nil {
		panic(fmt.Errorf("embedded translations: %w", err))
	}

	var sentences []relayedSentence
	for english, french := range formats {
		sentences = append(sentences, relayedSentence{english: patternOf(english), french: french})
	}
	// Where two patterns match, the longer one is the more specific, so it comes first.
	slices.SortFunc(sentences, func(a, b relayedSentence) int {
		longerFirst := cmp.Compare(len(b.english.String()), len(a.english.String()))
		return cmp.Or(longerFirst, strings.Compare(a.french, b.french))
	})
	return sentences
}

// patternOf matches any text that a format can print.
func patternOf(format string) *regexp.Regexp {
	literals := formatVerb.Split(format, -1)
	for i := range literals {
		literals[i] = regexp.QuoteMeta(literals[i])
	}
	return regexp.MustCompile("^" + strings.Join(literals, "(.+?)") + "$")
}

// TranslateEnglish translates each line of an English text that translations/relayed.toml knows. A line may start
// with places, as in "a.json: problem: ...", which are kept.
func (l *Language) TranslateEnglish(text string) string {
	if l == English {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = toFrench(line)
	}
	return strings.Join(lines, "\n")
}

// toFrench translates one line, or returns it unchanged.
func toFrench(text string) string {
	if place, rest, found := strings.Cut(text, ": "); found {
		if translated := toFrench(rest); translated != rest {
			return place + "\u00a0: " + translated
		}
	}
	for _, sentence := range relayedSentences() {
		if match := sentence.english.FindStringSubmatch(text); match != nil {
			return sentence.fill(match[1:])
		}
	}
	return text
}

// fill puts values in the place of the French verbs. A value may itself be a sentence to translate.
func (s relayedSentence) fill(values []string) string {
	return formatVerb.ReplaceAllStringFunc(s.french, func(string) string {
		value := values[0]
		values = values[1:]
		return toFrench(value)
	})
}
