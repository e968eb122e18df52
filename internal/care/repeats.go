package care

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"tournee/internal/collections"

	"github.com/paulmach/orb/geo"
)

// doseInterval is how far apart the windows of the same care must be for both visits to be plainly meant.
const doseInterval Minutes = 2 * 60

// Repeat is two visits that may give one patient the same care twice.
// The earlier one comes first, and an unplaced one last.
type Repeat struct{ First, Second Placement }

// PairKey identifies two visits with their care and windows, so that an answer about them lapses if those change.
type PairKey string

func pairKey(a, b Visit) PairKey {
	if b.ID < a.ID {
		a, b = b, a
	}
	text := fmt.Sprintln(a.ID, Fold(a.Care), a.Window, b.ID, Fold(b.Care), b.Window)
	return PairKey(fmt.Sprintf("%.6x", sha256.Sum256([]byte(text))))
}

// Repeats lists the possible double doses that the user has not answered.
func (b *Board) Repeats() []Repeat { return b.pairs(mayRepeat) }

// pairs gives, for each visit, the first earlier one to the same patient with which it meets a condition.
func (b *Board) pairs(meet func(a, b VisitDetail) bool) (pairs []Repeat) {
	earlier := map[string][]Placement{}
	for _, second := range b.placements() {
		if second.Erased {
			continue
		}
		name := foldName(second.Patient.Label())
		for _, first := range earlier[name] {
			if samePerson(first.Patient, second.Patient) && meet(first.VisitDetail, second.VisitDetail) {
				pairs = append(pairs, repeatOf(first, second))
				break
			}
		}
		earlier[name] = append(earlier[name], second)
	}
	return pairs
}

func repeatOf(a, b Placement) Repeat {
	if b.Nurse.ID != 0 && b.Start < a.Start {
		return Repeat{b, a}
	}
	return Repeat{a, b}
}

func mayRepeat(a, b VisitDetail) bool {
	key := pairKey(a.Visit, b.Visit)
	confirmed := slices.Contains(a.Visit.Confirmed, key) || slices.Contains(b.Visit.Confirmed, key)
	apart := Minutes(max(a.Starts().From-b.Starts().To, b.Starts().From-a.Starts().To))
	return !confirmed && apart < doseInterval && SameCare(a.Visit.Task, b.Visit.Task)
}

// overlapUnderOtherNames catches the same care under names that only a nurse can tell for one.
func overlapUnderOtherNames(a, b VisitDetail) bool {
	timed := a.Visit.Starts() != AnyTime && b.Visit.Starts() != AnyTime
	alike := a.Visit.Blood == b.Visit.Blood && !SameCare(a.Visit.Task, b.Visit.Task)
	return timed && alike && a.Visit.Starts().Overlaps(b.Visit.Starts())
}

// samePerson also knows a patient who was entered twice, such as once by hand and once by a list.
func samePerson(a, namesake Patient) bool {
	const sameHome = 100 // metres
	switch {
	case a.ID == namesake.ID:
		return true
	case a.Home.Street != "" && Fold(a.Home.Street) == Fold(namesake.Home.Street):
		return true
	}
	return a.Home.Located() && geo.Distance(a.Home.Position, namesake.Home.Position) < sameHome
}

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

// injectedStems begin the names of what is given by injection, so that "Insulin" meets "Injection".
var injectedStems = strings.Fields(`insul hepar b12 vacci morph eprex arane`)

// careStems gives the beginnings of the words of a care, so that "Insulin" meets "insuline".
func careStems(name string) (telling, vague []string) {
	const stemLength, shortestWord = 5, 3
	for _, word := range foldedWords(name) {
		letters := []rune(strings.TrimSuffix(word, "s"))
		stem := string(letters[:min(len(letters), stemLength)])
		stem = cmp.Or(stemSynonyms[stem], stem)
		if slices.Contains(injectedStems, stem) {
			vague = append(vague, "injec")
		}
		switch {
		case len(word) < shortestWord || word[0] >= '0' && word[0] <= '9':
		case slices.Contains(vagueStems, stem) || slices.Contains(vagueStems, word):
			vague = append(vague, stem)
		default:
			telling = append(telling, stem)
		}
	}
	return telling, vague
}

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
	tellingA, vagueA := careStems(a.Care)
	tellingB, vagueB := careStems(b.Care)
	if len(tellingA) > 0 && len(tellingB) > 0 {
		return shareAny(tellingA, tellingB)
	}
	return shareAny(vagueA, vagueB)
}

func shareAny(a, b []string) bool {
	return slices.ContainsFunc(a, func(item string) bool { return slices.Contains(b, item) })
}

// Repeated finds the visits of [Board.Repeats].
func (b *Board) Repeated() map[VisitID]bool {
	repeated := map[VisitID]bool{}
	for _, r := range b.Repeats() {
		repeated[r.First.Visit.ID] = true
		repeated[r.Second.Visit.ID] = true
	}
	return repeated
}

// MarkRepeats marks the stops of possible double doses, so that the nurses' sheets warn of them too.
func (b *Board) MarkRepeats() {
	repeated := b.Repeated()
	for _, tour := range b.Tours {
		for i, stop := range tour.Stops {
			tour.Stops[i].Repeated = repeated[stop.Detail.Visit.ID]
		}
	}
}

// ConfirmBoth records that two visits of the same care are both needed. If both come from recurring care, that
// holds for its other days too.
func (e *Edit) ConfirmBoth(date Date, first, second VisitID) {
	day := e.Clinic.Day(date)
	a, _ := day.Visit(first)
	b, _ := day.Visit(second)
	key := pairKey(a, b)
	if a.Recurring && b.Recurring {
		patient := e.Clinic.Patients[a.Patient]
		if r, found := patient.Recurrence(first); found {
			r.Confirmed = collections.With(r.Confirmed, key)
			e.PutPatient(patient.WithRecurrence(r))
		}
	}
	e.ChangeVisits(date, []VisitID{first}, func(v *Visit) { v.Confirmed = collections.With(v.Confirmed, key) })
}
