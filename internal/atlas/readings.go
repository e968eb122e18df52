package atlas

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// reading is one way to understand an address: some of its words name a street of the map, and the
// others are explained as far as they can be.
type reading struct {
	street           *street
	number, postcode string
	// orNumber is the flat of "412-2", which may well be the house.
	orNumber string
	town     *town
	// doubt adds up what was overlooked to get here.
	doubt int
}

// What each liberty adds to the doubt. A reading is never sure from unsure on.
const (
	otherParticle = 1
	partMissing   = 2
	aside         = 2
	slip          = 4
	noNumber      = 6
	unsure        = 10
)

var (
	canadianCode = regexp.MustCompile(`(?i)\b([a-z]\d[a-z])[ -]?(\d[a-z]\d)\b`)
	// Québec also writes "120 est, rue Notre-Dame".
	sideFirst    = regexp.MustCompile(`(?i)^\s*(\d+\w?),? (est|ouest|nord|sud), ([^,]+)`)
	houseNumber  = regexp.MustCompile(`^\d{1,6}([a-z]|bis|ter|demi)?$`)
	numberSuffix = regexp.MustCompile(`^([a-z]|bis|ter|demi)$`)
)

// readings tries every run of words as the street, and lists the results by their doubt.
func (g *gazetteer) readings(text string) (all []reading, postcode string) {
	const mostWords, longestName = 30, 9
	if m := canadianCode.FindStringSubmatch(text); m != nil {
		postcode = strings.ToLower(m[1] + m[2])
		text = strings.Replace(text, m[0], ",", 1)
	}
	words := wordsOf(sideFirst.ReplaceAllString(text, "$1 $3 $2"))
	words = words[:min(len(words), mostWords)]
	for _, slips := range [...]bool{false, true} {
		for from := range words {
			for to := from + 1; to <= min(len(words), from+longestName) && words[to-1].part == words[from].part; to++ {
				typed := streetNameOf(words[from:to])
				for _, s := range g.like(typed, slips) {
					r := g.explain(words, from, to, postcode)
					r.street, r.doubt = s, r.doubt+s.doubt(typed)
					all = append(all, r)
				}
			}
		}
		if slices.ContainsFunc(all, func(r reading) bool { return r.doubt == 0 }) {
			break
		}
	}
	slices.SortStableFunc(all, func(a, b reading) int { return cmp.Compare(a.doubt, b.doubt) })
	return all, postcode
}

func (g *gazetteer) like(typed streetName, slips bool) (found []*street) {
	if !slips {
		return slices.Compact(slices.Concat(g.byCore[typed.core], g.byCore[typed.full]))
	}
	for _, s := range g.streets {
		if s.core != typed.core && s.full != typed.full && (oneSlip(s.core, typed.core) || oneSlip(s.full, typed.full) || oneSlip(s.typed, typed.typed)) {
			found = append(found, s)
		}
	}
	return found
}

func (s *street) doubt(typed streetName) (doubt int) {
	differ := func(own, given string) int {
		switch {
		case own == given:
			return 0
		case own == "" || given == "":
			return partMissing
		}
		return unsure
	}
	doubt = differ(s.side, typed.side)
	switch {
	case s.full == typed.full:
		return doubt
	case s.core == typed.core:
		return doubt + max(otherParticle, differ(s.kind, typed.kind))
	case max(len(s.core), len(typed.core)) < shortestSlipped:
		return doubt + unsure
	case oneSlip(s.full, typed.full), oneSlip(s.typed, typed.typed):
		return doubt + slip
	}
	return doubt + slip + max(otherParticle, differ(s.kind, typed.kind))
}

// explaining is an address whose words are being accounted for.
type explaining struct {
	reading
	words []word
	used  []bool
}

func (e *explaining) free(i int, shape *regexp.Regexp) bool {
	return i >= 0 && i < len(e.words) && !e.used[i] && (shape == nil || shape.MatchString(e.words[i].text))
}

func (g *gazetteer) explain(words []word, from, to int, postcode string) reading {
	e := &explaining{reading{postcode: postcode}, words, make([]bool, len(words))}
	for i := from; i < to; i++ {
		e.used[i] = true
	}
	e.passFlats()
	e.takeTown(g, to)
	e.takeNumber(g, from, to)
	for i, w := range words {
		if e.free(i, houseNumber) && len(w.text) >= 4 && e.postcode == "" {
			e.postcode, e.used[i] = w.text, true
		}
	}
	placed := e.town != nil || len(g.towns) == 0
	asides := map[int]bool{}
	for i, w := range words {
		switch beside := w.part == words[from].part && (i == from-1 || i == to); {
		case e.used[i], regions[w.text] != "" && i > to, oneOf(w.text, "no nr rdc eg og ug dg bsmt basement sous sol"):
		case w.glued && i > 0 && figuresOf(w.text) > 0, figuresOf(w.text) > 0 && i+1 < len(words) && words[i+1].glued: // a flat
		case (placed || i < from && g.postcodes[e.postcode] != nil) && (!beside || len(g.towns) == 0 && i >= to && kinds[w.text]+sides[w.text] == ""):
			asides[w.part] = true
		default:
			// It may be part of the street's name, or a town that the map lacks.
			e.doubt += unsure
		}
	}
	e.doubt += aside * len(asides)
	return e.reading
}

// passFlats accounts for "app. 3" and "2e étage".
func (e *explaining) passFlats() {
	for i, w := range e.words {
		if !e.free(i, nil) || flatWords[w.text] == "" {
			continue
		}
		if i > 0 && (e.free(i-1, ordinal) || e.free(i-1, houseNumber) && len(e.words[i-1].text) == 1) && oneOf(w.text, "etage floor stock og") {
			e.used[i-1], e.used[i] = true, true
		} else if e.free(i+1, nil) && (len(e.words[i+1].text) == 1 || len(e.words[i+1].text) < 5 && strings.ContainsAny(e.words[i+1].text, "0123456789")) && (w.text != "ch" || !e.words[i+1].glued) {
			e.used[i], e.used[i+1] = true, true
		}
	}
}

// takeTown takes the longest name of a town that it can, the first after the street.
func (e *explaining) takeTown(g *gazetteer, streetEnd int) {
	const longest = 6
	for _, slips := range [...]bool{false, true} {
		for k := range e.words {
			from := (streetEnd + k) % len(e.words)
			to := from
			for to < from+longest && e.free(to, nil) && figuresOf(e.words[to].text) == 0 && e.words[to].part == e.words[from].part {
				to++
			}
			for ; to > from; to-- {
				e.town = g.townLike(townKeyOf(e.words[from:to]), slips)
				if e.town != nil {
					for i := from; i < to; i++ {
						e.used[i] = true
					}
					return
				}
			}
		}
	}
}

func (g *gazetteer) townLike(key string, slips bool) (found *town) {
	if !slips {
		return g.towns[key]
	}
	for other, t := range g.towns {
		if oneSlip(other, key) {
			if found != nil {
				return nil
			}
			found = t
		}
	}
	return found
}

// takeNumber looks on both sides of the street. Of "112-1055 Georgia", the flat is 112; of "Georgia 12/3", 3.
func (e *explaining) takeNumber(g *gazetteer, from, to int) {
	before, after := from-1, to
	if e.free(before, numberSuffix) {
		before--
	}
	if e.free(after, nil) && oneOf(e.words[after].text, "no nr") {
		after++
	}
	isCode := func(i int) bool {
		return g.postcodes[e.words[i].text] != nil || len(e.words[i].text) >= 4 && e.words[i].part != e.words[from].part && i > from
	}
	at := after
	switch hasBefore, hasAfter := e.free(before, houseNumber), e.free(after, houseNumber) && !isCode(after); {
	case hasBefore && (!hasAfter || e.words[after].part != e.words[from].part || len(e.words[after].text) >= 4):
		at = before
	case !hasAfter && (!e.free(after, houseNumber) || e.words[after].part != e.words[from].part || g.postcodes[e.words[after].text] != nil && !e.free(after+1, houseNumber)):
		e.doubt += noNumber
		return
	}
	if at < from && e.words[at].glued && e.free(at-1, houseNumber) && figuresOf(e.words[at-1].text) > figuresOf(e.words[at].text) {
		e.orNumber = e.words[at-1].text
	}
	e.number = strings.TrimLeft(e.words[at].text, "0")
	e.used[at] = true
	if e.free(at+1, numberSuffix) && e.words[at+1].part == e.words[at].part && (!e.free(at+2, houseNumber) || !e.words[at+2].glued) {
		e.number = e.number + e.words[at+1].text
		e.used[at+1] = true
		if sides[e.words[at+1].text] != "" && at < from {
			e.doubt += slip // "820 E King" is more likely East
		}
	}
}
