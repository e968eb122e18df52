package routesheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/bidi"
)

// A PDF draws characters from left to right, so Hebrew must be put in that order first. It is the font's only script
// that runs from right to left: Arabic is printed as boxes, with a warning.

const leftToRightMark = "\u200e"

var (
	// hebrewPhrase matches Hebrew letters up to another script, with what is between them and their closing bracket.
	hebrewPhrase = regexp.MustCompile(`\p{Hebrew}(?:\PL*?(?:\([^\pL()]*\p{Hebrew}[\PL\p{Hebrew}]*?\)|\p{Hebrew}))*`)
	// keptInOrder matches what bidi would scramble in a Hebrew phrase: the groups of a phone number, and brackets
	// after a Latin word, which it fails to pair.
	keptInOrder  = regexp.MustCompile(`\+?(?:\(\d+\)|\d)(?:[ .-]?(?:\(\d+\)|\d)){4,}|\p{Latin} ?\([^()\p{Hebrew}]*\)`)
	numberedStop = regexp.MustCompile(`^\d+\. `)
	// mirrorSigns turns the signs that bidi.ReverseString leaves as they are.
	mirrorSigns = strings.NewReplacer("<", ">", ">", "<", "≤", "≥", "≥", "≤", "«", "»", "»", "«")
)

// isRightToLeft reports whether a paragraph starts in Hebrew, and is mostly in it. A sentence that only starts with a
// Hebrew name is not, and nor is a numbered stop, whose number must line up with the others.
func isRightToLeft(text string) bool {
	if numberedStop.MatchString(text) {
		return false
	}
	lead := 0
	for i, letter := range slices.DeleteFunc([]rune(text), func(r rune) bool { return !unicode.IsLetter(r) }) {
		switch {
		case unicode.Is(unicode.Hebrew, letter):
			lead++
		case i == 0:
			return false
		default:
			lead--
		}
	}
	return lead > 0
}

// visualOrder gives one line of a paragraph as it is drawn. In a paragraph that runs from left to right, each Hebrew
// phrase is turned by itself, so that it does not take along the time or the number that follows it.
func visualOrder(line string, rightToLeft bool) string {
	if rightToLeft {
		return orderRightToLeft(line)
	}
	return hebrewPhrase.ReplaceAllStringFunc(line, orderRightToLeft)
}

func orderRightToLeft(text string) string {
	var paragraph bidi.Paragraph
	marked := keptInOrder.ReplaceAllString(text, leftToRightMark+"$0"+leftToRightMark)
	_, _ = paragraph.SetString(marked, bidi.DefaultDirection(bidi.RightToLeft)) // It never fails.
	runs, err := paragraph.Order()
	if err != nil {
		return text
	}

	var drawn strings.Builder
	for i := runs.NumRuns() - 1; i >= 0; i-- {
		run := runs.Run(i)
		if run.Direction() == bidi.RightToLeft {
			drawn.WriteString(mirrorSigns.Replace(bidi.ReverseString(run.String())))
		} else {
			drawn.WriteString(run.String())
		}
	}
	return strings.ReplaceAll(drawn.String(), leftToRightMark, "")
}
