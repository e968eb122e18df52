package heading

import (
	"strings"
	"testing"
)

func TestAHeadingIsReadAsWords(t *testing.T) {
	for text, want := range map[string]string{
		"Tél. rés.":          "phone home",
		"HomePhone":          "home phone",
		"ZIPCode":            "postal code",
		"addr_line_2":        "address line 2",
		"DATEVISITE":         "date visit",
		"MUNIC_DOMIC":        "city home",
		"INTERV":             "?interv",
		"Prestations":        "care",
		"# Usager":           "number patient",
		"N° de rendez-vous":  "number visit",
		"Plage horaire à":    "window when latest",
		"Heure au plus tôt":  "heure earliest",
		"Couleur du dossier": "?couleur file",
	} {
		if got := strings.Join(Read(text), " "); got != want {
			t.Errorf("%q has the words %q, want %q", text, got, want)
		}
	}
}

func TestAPatternNeedsSomeWordsAndRefusesOthers(t *testing.T) {
	pattern := MustCompile("phone/mobile home? number?")
	for text, want := range map[string]bool{
		"Cell no.": true, "Téléphone maison": true, "Home": false, "Doctor's phone": false, "Phone brand": false,
	} {
		if got := pattern.Fits(Read(text)); got != want {
			t.Errorf("%q fits: %v, want %v", text, got, want)
		}
	}
}

func TestNoSpellingBelongsToTwoWords(t *testing.T) {
	for word, spellings := range vocabulary {
		for spelling := range strings.FieldsSeq(word + " " + spellings) {
			if other := wordsBySpelling[spelling]; other != word {
				t.Errorf("%q is both %q and %q", spelling, word, other)
			}
		}
	}
}
