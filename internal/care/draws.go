package care

import (
	"regexp"
	"slices"
	"strings"
)

// These patterns match the words of a care's name in French and English, folded and joined by single spaces.
var (
	// plainDraw names a draw even beside another specimen.
	plainDraw = wordPattern(
		`prises? (de )?sang\w*`, `^ps`, `^pv$`, `micromethodes?`, `ponctions? (veineuse|sanguine)s?`,
		`ven[ie]puncture\w*`, `veinoponctions?`, `phlebotom\w+`,
		`(prelev\w*|prel|pvt|plvt|prlvt?|bilans?|analyses?|tests?|examens?|echantillons?|formules?|controles?|tubes?)`+
			` (de |du )?(sang|sanguine?s?|veineux)`,
		`blood (draws?|tests?|samples?|sampling|specimens?|work|collections?|cultures?|counts?|panels?|tubes?)`,
		`(draw|drawing|take|taking|collect) (of )?bloods?`, `(lab|labs|venous|fasting) (draws?|bloods?)`,
		`bloodwork`, `^bw`, `bloods`, `hemocultures?`, `ha?emogram\w*`, `ionogram\w*`,
	)
	// likelyDraw names a draw unless another specimen is named.
	likelyDraw = wordPattern(
		`pds`, `prel`, `ions`, `creat`, `(lith|digoxin|kali|natr|calc)emie`,
		`(creux|pic) (de )?(vanco|genta|tobra)\w*`,
		`prelevements?`, `prelev`, `plvt`, `prlvt?`, `draws?`, `labs?`, `labwork`, `labos?`,
		`laboratoire`, `laboratory`,
		`bilans? (lipidique|hepatique|renal|thyroidien|martial|biologique|bio|electrolytique|coag\w*)s?`,
		`inr`, `rni`, `fsc`, `nfs`, `cbc`, `fbc`, `hba1c`, `a1c`, `tsh`, `crp`, `psa`, `bmp`, `cmp`, `electrolytes`,
		`creatinine\w*`, `ferritine?`, `lipid (panel|profile)`, `serolog\w+`, `glycemie (a jeun|veineuse)`,
		`fasting (glucose|lipids?)`, `(vanco\w*|digoxin|lithium) (levels?|troughs?)`,
		`dosages? (de )?(la |du )?(vanco\w*|digoxine|lithium)`,
	)
	otherSpecimen = wordPattern(
		`urin\w+`, `ecbu`, `selles?`, `stools?`, `feca\w+`, `gorge`, `throat`, `nasa\w+`, `naso\w+`, `nez`, `swabs?`,
		`ecouvillon\w*`, `frottis`, `plaies?`, `wounds?`, `sputum`, `crachats?`, `expectorations?`, `saliv\w+`,
		`sarm`, `mrsa`, `erv`, `vre`, `rsosi?`, `smu`, `dca`, `culture`,
		`vagina\w+`, `cutanee?s?`, `covid\w*`, `draw up`, `pre draw`, `syringes?`, `seringues?`, `insuline?`,
	)
	// readAtHome marks a test of which no sample goes to the laboratory.
	readAtHome = wordPattern(
		`capilla\w+`, `finger\w*`, `coagu ?che\w+`, `coagulometre`, `glucomet\w+`, `point of care`, `poc`, `poct`,
	)
	// aboutADraw marks a visit that only speaks of one, such as "Résultats de la prise de sang" or "Lab results".
	aboutADraw = regexp.MustCompile(
		`^((remise|remettre|donner|give|review|suivi) (des? |du |les? )?)?(result|teaching|enseignement|requisition)` +
			`|^(\w+ ){1,2}(results?|teaching)$|\b(annulee?s?|cancell?ed)$`)
	// weighing marks a name in which "pds" stands for "poids".
	weighing = wordPattern(`pesee`, `poids`, `(prise de|suivi( du)?|controle( du)?) pds`)
	// shorthand spells out what the separators would else cut in two.
	shorthand = strings.NewReplacer("p/s", "ps", "a+c", "culture", "c+s", "culture", "c&s", "culture")
	// negatedDraw is a draw that is not to be made, as in "Pansement sans prise de sang".
	negatedDraw = regexp.MustCompile(`\b(no|not|without|sans|pas|aucune?|selon|per)( de| a)? ` +
		`(prises? (de )?sang\w*|(prelevement|ponction|bilan|blood|lab)s?( \w+)?|pds|bloodwork|draw|inr)\b`)
	// bloodAlone is a whole name, or a whole part of one such as "blood and urine samples".
	bloodAlone = regexp.MustCompile(`^(blood|sang|sanguine?s?)$`)
	// careSeparator parts the cares of a name such as "Dressing + blood draw".
	careSeparator = regexp.MustCompile(`(?i)[+,;/&\n]|\s(and|et|puis|then|with|avec|-|–)\s`)
)

func wordPattern(alternatives ...string) *regexp.Regexp {
	return regexp.MustCompile(`\b(` + strings.Join(alternatives, "|") + `)\b`)
}

// NamesADraw says whether a nurse would take the name of a care for a blood draw, in French or English.
func NamesADraw(name string) bool {
	cares := careSeparator.Split(shorthand.Replace(strings.ToLower(name)), -1)
	return slices.ContainsFunc(cares, namesOneDraw)
}

// namesOneDraw reads the name of a single care, in lower case.
func namesOneDraw(name string) bool {
	name = initialism.ReplaceAllStringFunc(name, Fold)
	text := strings.Join(foldedWords(name), " ")
	text = negatedDraw.ReplaceAllString(text, "")
	if readAtHome.MatchString(text) || aboutADraw.MatchString(text) {
		return false
	}
	likely := likelyDraw.MatchString(text) && !otherSpecimen.MatchString(text) && !weighing.MatchString(text)
	return likely || plainDraw.MatchString(text) || bloodAlone.MatchString(text)
}

// initialism is one word that is written with full stops, such as "I.N.R.".
var initialism = regexp.MustCompile(`\b(\pL\.)+\pL\b`)

// IsDraw says whether a care is a blood draw: as its kind of care says, or else by its name.
func (s Settings) IsDraw(name string) bool {
	if kind := s.Kind(name); kind.Name != "" {
		return kind.Blood
	}
	return NamesADraw(name)
}
