package ui

import (
	"bytes"
	"image/png"
	"regexp"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/BurntSushi/toml"

	"tournee/assets"
	"tournee/docs"
	"tournee/internal/fixture"
)

func TestTheGuideNamesWhatTheWindowShows(t *testing.T) {
	for _, language := range []string{"en", "fr"} {
		t.Run(language, func(t *testing.T) {
			all := chapters(language)
			if english := chapters("en"); len(all) < 5 || len(all) != len(english) {
				t.Fatalf("got %d chapters; want at least 5, and the %d of the English guide", len(all), len(english))
			}

			labels := windowLabels(language)
			for _, c := range all {
				checkBoldLabels(t, c, labels)
				checkPictures(t, c)
			}
		})
	}
}

// bareLabel drops the typography in which the guide may differ from the window.
var bareLabel = strings.NewReplacer("…", "", "\u00a0", " ").Replace

// windowLabels returns the set of a language's messages.
func windowLabels(language string) map[string]bool {
	var messages map[string]any // a message with plural forms is a table
	fixture.Must(toml.DecodeFS(assets.Translations, "translations/"+language+".toml", &messages))

	labels := map[string]bool{}
	for _, message := range messages {
		text, _ := message.(string)
		labels[bareLabel(text)] = true
	}
	return labels
}

// checkBoldLabels checks that whatever a chapter writes in bold is a label, or a path of labels through a menu.
func checkBoldLabels(t *testing.T, c chapter, labels map[string]bool) {
	t.Helper()
	for _, bold := range regexp.MustCompile(`\*\*(.+?)\*\*`).FindAllStringSubmatch(c.text, -1) {
		for label := range strings.SplitSeq(bareLabel(bold[1]), " › ") {
			if !labels[label] {
				t.Errorf("%s: the window has no %q", c.title, label)
			}
		}
	}
}

func checkPictures(t *testing.T, c chapter) {
	t.Helper()
	for _, block := range c.blocks() {
		link := pictureLine.FindStringSubmatch(block)
		if link == nil {
			continue
		}
		data, err := docs.Guide.ReadFile("guide/" + link[1])
		fixture.OK(t, err)
		if _, err := png.DecodeConfig(bytes.NewReader(data)); err != nil {
			t.Errorf("%s: %s is not a PNG: %v", c.title, link[1], err)
		}
	}
}

func TestF1OpensTheGuide(t *testing.T) {
	u := inSample(t)
	u.press(fyne.KeyF1)
	u.window.guide.frame.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: fyne.KeyDown})
	reader := &user{session: &session{frame: u.window.guide.frame}, t: t}
	reader.sees("Set up the clinic", "passphrase")
}
