package care

import (
	"cmp"
	"slices"
	"strings"
)

// vagueStems begin the words that many different cares share.
var vagueStems = strings.Fields(`
	care soin suivi visit check contr follo thera trait treat admin injec chang chgt routi daily quoti
	matin midi soir morni noon eveni night nuit couch bedti avant befor apres after with avec pour
	unit unite dose left right gauch droit blood sang sangu test prise and the for des les aux une`)

// stemSynonyms gives one stem to abbreviations, and to the French and English words for one care.
var stemSynonyms = map[string]string{
	"atb": "antib", "abx": "antib", "inj": "injec", "shot": "injec", "piqur": "injec",
	"psmt": "panse", "pst": "panse", "dress": "panse", "wound": "panse", "plaie": "panse", "sonde": "cathe",
	"med": "medic", "drop": "goutt",
	"lantu": "insul", "humal": "insul", "humul": "insul", "novor": "insul", "novol": "insul", "levem": "insul",
	"touje": "insul", "tresi": "insul", "basag": "insul", "apidr": "insul", "admel": "insul", "nph": "insul",
	"fragm": "hepar", "dalte": "hepar", "loven": "hepar", "enoxa": "hepar", "innoh": "hepar", "tinza": "hepar",
}

// injectedStems begin the names of what is given by injection, so that "Insulin" matches "Injection".
var injectedStems = strings.Fields(`insul hepar b12 vacci morph eprex arane`)

// careStems gives the beginnings of the words of a care, so that "Insulin" matches "insuline". It parts the specific
// ones from those that many cares share.
func careStems(name string) (specific, vague []string) {
	const shortestWord = 3
	for _, word := range foldedWords(name) {
		stem := stemOf(word)
		if slices.Contains(injectedStems, stem) {
			vague = append(vague, "injec")
		}
		if len(word) < shortestWord || startsWithDigit(word) {
			continue
		}
		if slices.Contains(vagueStems, stem) || slices.Contains(vagueStems, word) {
			vague = append(vague, stem)
		} else {
			specific = append(specific, stem)
		}
	}
	return specific, vague
}

func stemOf(word string) string {
	const stemLength = 5
	letters := []rune(strings.TrimSuffix(word, "s"))
	stem := string(letters[:min(len(letters), stemLength)])
	return cmp.Or(stemSynonyms[stem], stem)
}

func startsWithDigit(word string) bool { return word[0] >= '0' && word[0] <= '9' }

// SameCare says whether two tasks may be the same care under different names. Care without a name may be any.
func SameCare(a, b Task) bool {
	nameA := Fold(a.Care)
	nameB := Fold(b.Care)
	switch {
	case a.Blood && b.Blood:
		return true
	case nameA == "" || nameB == "":
		return a.Blood == b.Blood
	case nameA == nameB:
		return true
	}
	specificA, vagueA := careStems(a.Care)
	specificB, vagueB := careStems(b.Care)
	if len(specificA) > 0 && len(specificB) > 0 {
		return shareAny(specificA, specificB)
	}
	return shareAny(vagueA, vagueB)
}

func shareAny(a, b []string) bool {
	return slices.ContainsFunc(a, func(item string) bool { return slices.Contains(b, item) })
}
