package atlas

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// word is one of an address, in its plain spelling.
type word struct {
	text string
	// part counts the commas before it, and glued says that a hyphen or a slash ties it to the word before.
	part  int
	glued bool
}

// spellings makes a table of lines such as "avenue av ave", in which each word stands for the first.
func spellings(lines string) map[string]string {
	table := map[string]string{}
	for line := range strings.SplitSeq(lines, ",") {
		all := strings.Fields(line)
		for _, text := range all {
			table[text] = all[0]
		}
	}
	return table
}

var (
	// Saint and street share "st", so they share a spelling.
	kinds = spellings(`rue r, avenue av ave aven, boulevard boul bd blvd bld bvd bl, chemin ch chem, route rte rt, place pl, rang rg,
		impasse imp, allee all, montee mtee, promenade prom, terrasse terrace terr tsse ter, croissant crois, passage pass, quai qu, square sq,
		carrefour carref, ruelle rle, cours crs, esplanade espl, st street, road rd, drive dr, crescent cres cr, court ct crt, lane ln, highway hwy,
		way wy, circle cir, parkway pkwy, strasse str, gasse, weg, platz, residence res, lotissement lot`)
	sides  = spellings(`east e est, west w ouest o, north n nord, south s sud, northeast ne, northwest nw, southeast se, southwest sw`)
	titles = spellings(`st saint sainte ste sankt, drive docteur doktor doctor, general gen gal, monseigneur mgr, marechal mal, professeur prof professor,
		mont mt mount, notredame nd, 1 premier premiere first, 2 deuxieme second, 3 troisieme third, 4 quatrieme fourth, 5 cinquieme fifth,
		6 sixieme sixth, 7 septieme seventh, 8 huitieme huit eighth, 9 neuvieme ninth, 10 dixieme tenth, faubourg fbg fg, president pdt, burgermeister bgm`)
	particles = spellings(`de du des d la le les l the of, im in am an auf der den dem zum zur`)
	flatWords = spellings(`app appt apt appart appartement apartment unit unite suite bureau flat whg wohnung top ch chambre room etage floor stock porte local logement bat batiment esc rr og`)
	// regions add nothing to an address that is already on the map.
	regions = spellings(`qc que quebec pq on ont ontario bc ab mb sk nb ns nl pe canada ch suisse schweiz switzerland fl li liechtenstein f fr france
		british columbia be belgique d de deutschland at cedex ge vd`)

	ordinal   = regexp.MustCompile(`^(\d+)(st|nd|rd|th|e|er|re|ere|iere|ier|eme|ieme)$`)
	compounds = []string{"strasse", "str", "gasse", "weg", "platz"}
	ligatures = strings.NewReplacer("ß", "ss", "œ", "oe", "æ", "ae", "#", " apt ", "n.-d.", "notre-dame ", "b.c.", "bc", "c.p.", " apt ", " ième", "ième", " ème", "ème", "n°", " ", "nº", " ")
	halves    = strings.NewReplacer("1/2", " demi ", "½", " demi ")
	// German writes an umlaut as an e, or drops it.
	umlauts = strings.NewReplacer("ae", "a", "oe", "o", "ue", "u")
)

func wordsOf(text string) (all []word) {
	var letters strings.Builder
	next := word{}
	for _, r := range norm.NFKD.String(ligatures.Replace(halves.Replace(strings.ToLower(text)))) + " " {
		switch {
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			// "Landstr.5" and "Landstrasse5" end in a number.
			if letters.Len() > 3 && unicode.IsDigit(r) && !strings.ContainsFunc(letters.String(), unicode.IsDigit) {
				next.text = letters.String()
				all = append(all, next)
				next = word{part: next.part}
				letters.Reset()
			}
			letters.WriteRune(r)
			continue
		case unicode.Is(unicode.Mn, r):
			continue
		case letters.Len() > 0:
			next.text = letters.String()
			all = append(all, next)
			next = word{part: next.part}
			letters.Reset()
		}
		next.glued = next.glued || strings.ContainsRune("-/–", r)
		if strings.ContainsRune(",;\n(", r) {
			next.part++
		}
	}
	return all
}

// streetName is a street's name in its parts, each in one spelling.
type streetName struct {
	// core is the name proper, kind is such as "avenue", and side such as "east".
	core, kind, side string
	// full is all of it but the side, particles too, and typed the same with no word replaced.
	full, typed string
}

func streetNameOf(all []word) (s streetName) {
	if len(all) == 0 {
		return s
	}
	texts := make([]string, 0, len(all)+1)
	for i, w := range all {
		if m := ordinal.FindStringSubmatch(w.text); m != nil {
			w.text = m[1]
		}
		if stem, cut := strings.CutSuffix(w.text, "pl"); cut && len(stem) > 3 {
			w.text = stem + "platz"
		}
		// "Churerstrasse" is "Churer Strasse".
		suffix := slices.IndexFunc(compounds, func(suffix string) bool { return len(w.text) > len(suffix)+1 && strings.HasSuffix(w.text, suffix) })
		if suffix >= 0 && i == len(all)-1 {
			texts = append(texts, strings.TrimSuffix(w.text, compounds[suffix]), compounds[suffix])
		} else {
			texts = append(texts, w.text)
		}
	}
	take := func(table map[string]string, least int, places ...int) string {
		for _, i := range places {
			i = (i + len(texts)) % len(texts)
			if len(texts) > least && table[texts[i]] != "" && (i > 0 || texts[i] != "st" && texts[i] != "dr") {
				found := table[texts[i]]
				texts = slices.Delete(texts, i, i+1)
				return found
			}
		}
		return ""
	}
	// In "Rue du Nord" and "West Street" the side is the name.
	if named := slices.DeleteFunc(slices.Clone(texts), func(t string) bool { return particles[t] != "" || kinds[t] != "" }); len(named) > 1 {
		s.side = take(sides, 1, -1, 0)
	}
	s.typed = umlauts.Replace(strings.Join(texts, ""))
	for _, text := range texts {
		s.full += cmp.Or(titles[text], kinds[text], text)
	}
	s.kind = take(kinds, 1, 0, -1)
	for i, text := range texts {
		if particles[text] == "" || i == len(texts)-1 {
			s.core += cmp.Or(titles[text], kinds[text], sides[text], text)
		}
	}
	s.core, s.full = umlauts.Replace(s.core), umlauts.Replace(s.full)
	return s
}

func townKey(text string) string { return townKeyOf(wordsOf(text)) }

func townKeyOf(all []word) (key string) {
	for len(all) > 1 && regions[all[len(all)-1].text] != "" && particles[all[len(all)-2].text] == "" {
		all = all[:len(all)-1]
	}
	for i, w := range all {
		if particles[w.text] != "de" || i == len(all)-1 {
			key += cmp.Or(titles[w.text], w.text)
		}
	}
	return umlauts.Replace(key)
}

// figuresOf is the number that a text starts with, or 0.
func figuresOf(text string) int {
	number, _ := strconv.Atoi(text[:len(text)-len(strings.TrimLeft(text, "0123456789"))])
	return number
}

// shortestSlipped is the fewest letters of a name in which one may be wrong.
const shortestSlipped = 5

// oneSlip says whether two texts differ by one letter added, dropped or changed, or by two swapped. Figures must agree.
func oneSlip(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(b)-len(a) > 1 || len(b) < shortestSlipped {
		return false
	}
	for len(a) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && a[len(a)-1] == b[len(b)-1] {
		a = a[:len(a)-1]
		b = b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return (len(b) == 1 || swapped) && !strings.ContainsAny(a+b, "0123456789")
}
