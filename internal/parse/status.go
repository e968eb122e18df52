package parse

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

// These patterns match the words of a status, folded and joined by single spaces.
var (
	notToBeMade = wordPattern(
		`cancel+(ed|ation)?`, `canc`, `cxl`, `cx`, `annul\w*`, `deleted`, `supprimee?`, `voided`, `void`, `removed`,
		`hold`, `onhold`, `held`, `suspen\w+`, `paused?`, `interromp\w+`, `inacti\w+`, `reportee?`, `deplacee?`,
		`postponed`, `deferred`, `hospital\w*`, `hospit`, `hosp`, `hopital`, `inpatient`, `in patient`,
		`deceased`, `died`, `dead`, `rip`, `decedee?`, `deces`, `dcd`, `discharged?`, `sortie?`, `conge`,
		`closed`, `fermee?`, `cloturee?`, `ended`, `fin de (service|soins|prise en charge)`, `archived?e?`,
		`refus\w*`, `declined`, `absente?`, `away`, `vacances`, `vacation`, `holiday`, `no show`, `noshow`, `dna`,
		`missed`, `manquee?`, `not (required|needed|home)`, `non requise?`, `entered in error`,
	)
	alreadyMade = wordPattern(
		`complete[de]?`, `completee`, `done`, `made`, `finished`, `fulfilled`, `attended`, `visited`, `seen`, `billed`,
		`realisee?`, `faite?`, `effectuee?`, `terminee?`, `facturee?`, `vue?`,
	)
	toBeMade = wordPattern(
		`(un)?scheduled`, `sched`, `(un)?planned`, `booked`, `(un)?confirmed`, `conf`, `active?`, `actif`, `open`,
		`ouverte?`, `new`, `nouveau`, `nouvelle`, `(un)?assigned`, `(un)?allocated`, `vacante?`, `accepted`, `acceptee?`,
		`approved`, `published`, `due`, `ok`, `todo`, `to (do|be \w+)`, `in progress`, `ongoing`, `current`, `started`,
		`planifiee?`, `prevue?`, `programmee?`, `confirmee?`, `cedulee?`, `validee?`, `reservee?`, `en cours`,
		`assignee?`, `affectee?`, `attribuee?`, `maintenue?`,
		`a (faire|realiser|planifier|venir|confirmer|voir|affecter|assigner|attribuer|combler)`,
		`unfilled`, `offered`, `offerte?`, `urgente?`, `routine`, `normale?`, `regular`, `reguliere?`, `stable`,
	)
	negation = wordPattern(`not`, `non`, `pas`, `no`, `retour`, `return\w*`, `back`, `fin d hospit\w*`)
	// stillToPlan is a negation that leaves the visit to be made.
	stillToPlan = regexp.MustCompile(
		`^(not|non|pas)( yet| encore)? (assign|affect|attribu|allocat|confirm|start|commenc|debut)\w*$`)
	// cancelledMark matches a note such as "ANNULÉ - à l'hôpital", but not "Cancelled last week".
	cancelledMark = regexp.MustCompile(`(?i)^[\s*(\[!]*(visite? |rdv )?` +
		`(annul[ée]e?|cancell?ed|on hold|hospitalis[ée]e?|hospitali[sz]ed|in hospital|d[ée]c[ée]d[ée]e?|deceased)` +
		`(\s*$|\s*[-–—:,.!*)\](]|\s(par|by|depuis|since)\s)`)
	// cancelledAtEnd matches "Ann Birch (cancelled)" and "Pansement - ANNULÉ".
	cancelledAtEnd = regexp.MustCompile(`(?i)[-–—(\[*]\s*(annul[ée]e?|cancell?ed)\W*$`)
)

func wordPattern(alternatives ...string) *regexp.Regexp {
	return regexp.MustCompile(`\b(` + strings.Join(alternatives, "|") + `)\b`)
}

// joinedWords folds the words of a text, and joins them with single spaces.
func joinedWords(text string) string {
	return strings.Join(slices.DeleteFunc(foldedWords(text), func(word string) bool { return word == dash }), " ")
}

// CellStatus reads what another system says of a visit. Yes and no say whether it is to be made. A word that could be
// either, such as "pending" or "rescheduled", is a fault.
func CellStatus(cell spreadsheet.Cell) (care.ListedStatus, *spreadsheet.Fault) {
	// A cross or a figure may as well be the code of a cancelled visit.
	if isOneOf(cell, "yes oui true vrai") {
		return care.ToBeMade, nil
	}
	if isOneOf(cell, "no non false faux") {
		return care.NotToBeMade, nil
	}

	words := joinedWords(cell.Shown)
	// Only the first part of "Cancelled - not home" can be denied.
	first, _, _ := strings.Cut(words, " ")
	cancelledAt := notToBeMade.FindStringIndex(words)
	isDenied := negation.MatchString(first) && cancelledAt != nil && cancelledAt[0] > 0
	switch {
	case stillToPlan.MatchString(words):
		return care.ToBeMade, nil
	case cancelledAt != nil && !isDenied:
		return care.NotToBeMade, nil
	case negation.MatchString(words):
		// "Not done" may be a visit that is still to be made, or one that was missed.
	case toBeMade.MatchString(words):
		return care.ToBeMade, nil
	case alreadyMade.MatchString(words):
		return care.AlreadyMade, nil
	}
	return care.ToBeMade, unreadable("cell.not_visit_status", cell)
}

// MarksCancelled reports whether a note, or a name, starts or ends by saying that its visit is not to be made.
func MarksCancelled(text string) bool {
	const longestEnd = 24
	return cancelledMark.MatchString(text) || cancelledAtEnd.MatchString(text[max(0, len(text)-longestEnd):])
}

var (
	bloodSpecimen = wordPattern(
		`sang\w*`, `bloods?`, `serum`, `plasma`, `edta`, `citrate`, `hepari\w+`, `veineux`, `venous`)
	otherSpecimen = wordPattern(
		`urin\w+`, `selles?`, `stools?`, `swabs?`, `frottis`, `ecouvillons?`, `sputum`, `expectorations?`, `saliv\w+`)
)

// CellBlood reads whether a visit is a blood draw: yes or no, or the name of its specimen.
func CellBlood(cell spreadsheet.Cell) (bool, *spreadsheet.Fault) {
	yes, fault := CellYesNo(cell)
	if fault == nil {
		return yes, nil
	}
	words := joinedWords(cell.Shown)
	switch {
	case negation.MatchString(words):
		return false, fault
	case bloodSpecimen.MatchString(words):
		return true, nil
	case care.NamesADraw(cell.Shown):
		return true, nil
	case otherSpecimen.MatchString(words):
		return false, nil
	}
	return false, fault
}
