package routesheet

import (
	"testing"

	"tournee/internal/scene"
)

// The tests write Hebrew in capitals, since an editor would reorder the real letters on screen.
func hebrew(text string) string {
	letters := []rune(text)
	for i, r := range letters {
		if 'A' <= r && r <= 'Z' {
			letters[i] = '\u05d0' + r - 'A'
		}
	}
	return string(letters)
}

func TestHebrewIsDrawnFromRightToLeft(t *testing.T) {
	w := newPageWriter(A4)
	for _, test := range []struct{ typed, drawn string }{
		{"léa (12) < 3", "léa (12) < 3"},
		{"DANA LEVI", "IVEL ANAD"},
		{"\u202bDANA LEVI\u202c", "IVEL ANAD"},
		{"4. DANA LEVI", "4. IVEL ANAD"},
		{"see DANA LEVI, 9:00", "see IVEL ANAD, 9:00"},
		{"DANA: 7 minutes late", "ANAD: 7 minutes late"},
		{"see DANA (LEVI) or (EVA)", "see (IVEL) ANAD or (AVE)"},
		{"see FLAT 12 LEFT", "see TFEL 12 TALF"},
		{"FLOOR 3, 12 STEPS.", ".SPETS 12 ,3 ROOLF"},
		{"CALL (418) 555 0123 FIRST", "TSRIF (418) 555 0123 LLAC"},
		{"INJECT lantus (10) AT 9:00-10:00", "9:00-10:00 TA lantus (10) TCEJNI"},
		{"FEVER > 38", "38 < REVEF"},
	} {
		want := hebrew(test.drawn)
		if got := w.wrap(paragraph{hebrew(test.typed), bodyStyle}, w.width)[0].text; got != want {
			t.Errorf("%q is drawn as %+q; want %+q", test.typed, got, want)
		}
		if got := w.printable(hebrew(test.typed)); got != want {
			t.Errorf("%q is drawn on the map as %+q; want %+q", test.typed, got, want)
		}
	}
	if len(w.lacking) > 0 {
		t.Errorf("the font lacks %v; want nothing", w.lacking)
	}
}

func TestAHebrewParagraphStartsOnItsFirstLine(t *testing.T) {
	const twoWords = 60
	lines := newPageWriter(A4).wrap(paragraph{hebrew("ABCD EFGH IJKL."), style{font: scene.Font{Size: 12}}}, twoWords)
	if len(lines) != 2 || lines[0].text != hebrew("HGFE DCBA") || lines[1].text != hebrew(".LKJI") {
		t.Errorf("the lines are %+v; want the first two words, then the third", lines)
	}
}

func TestArabicIsReportedAsUnprintable(t *testing.T) {
	w := newPageWriter(A4)
	if got := w.printable("\u0646\u0648\u0631"); got != "□□□" || len(w.lacking) != 3 {
		t.Errorf("got %q, and %d characters reported; want three boxes, all reported", got, len(w.lacking))
	}
}
