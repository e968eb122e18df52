package parse

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

// statusLead matches the words that may stand before a status, as in "Patient à l'hôpital".
const statusLead = `^((visite?|rdv|appointment|patiente?|client|usagere?|est|is|currently|temporarily|late|` +
	`en|in|on|a|au|l) )*`

// These patterns match the words of a status, folded and joined by single spaces.
var (
	// cancelled settles a status, whatever follows it.
	cancelled = leadingPattern(`cancel+(ed|ation)?`, `canc`, `cxl`, `cx`, `annul\w*`)
	// visitOff is about one visit or one care, and patientAway about all of a patient's.
	visitOff = leadingPattern(
		`deleted`, `supprimee?`, `voided`, `void`, `removed`, `reportee?`, `deplacee?`, `postponed`, `deferred`,
		`refus\w*`, `declined`, `no show`, `noshow`, `dna`, `missed`, `manquee?`, `not (required|needed|home)`,
		`non requise?`, `entered in error`, `ne pas (visiter|y aller|passer|faire)`, `do not (visit|go)`,
		`hold`, `onhold`, `held`, `suspen\w+`, `paused?`, `interromp\w+`, `inacti\w+`,
	)
	patientAway = leadingPattern(
		`hospital\w*`, `hospit`, `hosp`, `hopital`, `inpatient`,
		`deceased`, `died`, `dead`, `rip`, `decedee?`, `deces`, `dcd`, `discharged`,
		`closed`, `fermee?`, `cloturee?`, `ended`, `fin de (service|soins|prise en charge)`, `archived?e?`,
		`absente?`, `away`, `vacances`, `vacation`, `holiday`, `conge`, `malade`, `maladie`, `sick`,
	)
	// reversal marks the end of an absence, as in "Hold lifted" or "Discharged from hospital".
	reversal = wordPattern(
		`lifted`, `levee?`, `released`, `over`, `ended$`, `terminee?`, `finie?`, `retour`, `return\w*`, `back`,
		`resumed`, `repris\w*`, `reinstated`, `revenue?`, `(from|de l|d) (hospital|hopital)`, `home`, `domicile`,
		`cancel+ed`, `annulee?`,
	)
	// alreadyMade must be all of a status, since "Must be seen" is none.
	alreadyMade = regexp.MustCompile(statusLead + `(complete[de]?|completee|done|finished|fulfilled|attended|visited|` +
		`seen|billed|realisee?|faite?|effectuee?|terminee?|facturee?|vue?|already made|deja faite?)$`)
	toBeMade = leadingPattern(
		`(un)?scheduled`, `sched`, `(un)?planned`, `booked`, `(un)?confirmed`, `conf`, `active?`, `actif`, `open`,
		`ouverte?`, `new`, `nouveau`, `nouvelle`, `(un)?assigned`, `(un)?allocated`, `vacante?`, `accepted`,
		`acceptee?`,
		`approved`, `published`, `due`, `ok`, `todo`, `to (do|be \w+)`, `in progress`, `ongoing`, `current`, `started`,
		`planifiee?`, `prevue?`, `programmee?`, `confirmee?`, `cedulee?`, `validee?`, `reservee?`, `en cours`,
		`assignee?`, `affectee?`, `attribuee?`, `maintenue?`,
		`a (faire|realiser|planifier|venir|confirmer|voir|affecter|assigner|attribuer|combler)`,
		`unfilled`, `offered`, `offerte?`, `urgente?`, `routine`, `normale?`, `regular`, `reguliere?`, `stable`,
	)
	// callsOffLater marks a status that starts well and ends badly, as "Confirmed, then cancelled" does.
	callsOffLater = wordPattern(`cancel\w*`, `annul\w*`, `hold`, `suspen\w+`, `hospital\w*`, `hopital`, `absente?`)
	negation      = wordPattern(`not`, `non`, `pas`, `no`, `sans`, `without`)
	// stillToPlan is a negation that leaves the visit to be made.
	stillToPlan = regexp.MustCompile(
		`^(not|non|pas)( yet| encore)? (assign|affect|attribu|allocat|confirm|start|commenc|debut)\w*$`)
)

func wordPattern(alternatives ...string) *regexp.Regexp {
	return regexp.MustCompile(`\b(` + strings.Join(alternatives, "|") + `)\b`)
}

// leadingPattern matches a status that starts with one of some words.
func leadingPattern(alternatives ...string) *regexp.Regexp {
	return regexp.MustCompile(statusLead + `(` + strings.Join(alternatives, "|") + `)\b`)
}

// joinedWords folds the words of a text, and joins them with single spaces.
func joinedWords(text string) string {
	return strings.Join(slices.DeleteFunc(foldedWords(text), func(word string) bool { return word == dash }), " ")
}

// CellStatus reads what another system says of a visit, by its first words. Yes and no say whether it is to be made. A
// status that could be either, such as "Pending" or "Hold lifted", is a fault.
func CellStatus(cell spreadsheet.Cell) (care.ListedStatus, *spreadsheet.Fault) {
	// A cross or a figure may as well be the code of a cancelled visit.
	if isOneOf(cell, "yes oui true vrai") {
		return care.ToBeMade, nil
	}
	if isOneOf(cell, "no non false faux") {
		return care.NotToBeMade, nil
	}

	words := joinedWords(cell.Shown)
	startsWith := func(pattern *regexp.Regexp, unless *regexp.Regexp) bool {
		start := pattern.FindString(words)
		return start != "" && !unless.MatchString(words[len(start):])
	}
	switch {
	case stillToPlan.MatchString(words), startsWith(toBeMade, callsOffLater):
		return care.ToBeMade, nil
	case cancelled.MatchString(words), startsWith(visitOff, reversal):
		return care.NotToBeMade, nil
	case startsWith(patientAway, reversal):
		return care.PatientAway, nil
	case alreadyMade.MatchString(words):
		return care.AlreadyMade, nil
	}
	return care.ToBeMade, unreadable("cell.not_visit_status", cell)
}

// Mark is what a note or a name seems to say of its visit, at its start or at its end.
type Mark int

// "ANNULÉ - à l'hôpital" is MarkedCancelled. "On hold: metformin" and "Ann Birch - in hospital" are MarkedDoubtful.
const (
	Unmarked Mark = iota
	MarkedCancelled
	MarkedDoubtful
)

const (
	cancelledWords = `annul[ée]e?|cancell?ed`
	doubtfulWords  = `on hold|hospitalis[ée]e?|hospitali[sz]ed|in hospital|[àa] l['’]h[ôo]pital|d[ée]c[ée]d[ée]e?|` +
		`deceased|dcd|suspendue?`
)

var (
	cancelledAtStart = markAtStart(cancelledWords)
	cancelledAtEnd   = markAtEnd(cancelledWords)
	doubtfulAtStart  = markAtStart(doubtfulWords)
	doubtfulAtEnd    = markAtEnd(doubtfulWords)
	// orderNotToGo needs nothing after it to be a mark.
	orderNotToGo = regexp.MustCompile(
		`(?i)^\W*(ne pas (y aller|visiter|passer)\W*$|do not (visit|go)\W*$|(report[ée]e?|postponed|moved) (à|au|to) )`)
)

// markAtStart matches "Cancelled by phone" and "** CANCELLED **", but not "Cancelled last week".
func markAtStart(words string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)^[\s*(\[!]*(visite? |rdv )?(` + words + `)` +
		`(\s*$|\s*[-–—:,.!*)\](]|\s(par|by|depuis|since)\s)`)
}

func markAtEnd(words string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)[-–—(\[*]\s*(` + words + `)[^\pL\d]*$`)
}

// MarkIn finds the mark of a text.
func MarkIn(text string) Mark {
	const longestEnd = 24
	end := text[max(0, len(text)-longestEnd):]
	switch {
	case cancelledAtStart.MatchString(text), cancelledAtEnd.MatchString(end):
		return MarkedCancelled
	case doubtfulAtStart.MatchString(text), doubtfulAtEnd.MatchString(end), orderNotToGo.MatchString(text):
		return MarkedDoubtful
	}
	return Unmarked
}

// CellCalledOff reads a column such as "Cancelled" or "Absent": yes or no, or a status.
func CellCalledOff(cell spreadsheet.Cell) (bool, *spreadsheet.Fault) {
	isOff, fault := CellYesNo(cell)
	if status, statusFault := CellStatus(cell); fault != nil && statusFault == nil {
		return status.CallsOff(), nil
	}
	return isOff, fault
}
