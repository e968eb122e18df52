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
	bare := strings.NewReplacer("…", "", "\u00a0", " ")
	for _, language := range []string{"en", "fr"} {
		var messages map[string]any
		fixture.Must(toml.DecodeFS(assets.Translations, "translations/"+language+".toml", &messages))
		labels := map[string]bool{}
		for _, message := range messages {
			text, _ := message.(string)
			labels[bare.Replace(text)] = true
		}
		all := chapters(language)
		if len(all) < 5 || len(all) != len(chapters("en")) {
			t.Fatalf("%s has %d tasks", language, len(all))
		}
		for _, c := range all {
			for _, bold := range regexp.MustCompile(`\*\*(.+?)\*\*`).FindAllStringSubmatch(c.text, -1) {
				for label := range strings.SplitSeq(bare.Replace(bold[1]), " › ") {
					if !labels[label] {
						t.Errorf("%s: the window has no %q", c.title, label)
					}
				}
			}
			for block := range strings.SplitSeq(strings.TrimSpace(c.text), "\n\n") {
				if link := pictureLine.FindStringSubmatch(block); link != nil {
					fixture.Must(png.DecodeConfig(bytes.NewReader(fixture.Must(docs.Guide.ReadFile("guide/" + link[1])))))
				}
			}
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
