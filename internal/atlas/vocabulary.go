package atlas

import (
	"regexp"
	"strings"
)

// synonyms makes a table from groups of words such as "avenue av ave". It maps each word to the first of its group.
func synonyms(groups ...string) map[string]string {
	table := map[string]string{}
	for _, group := range groups {
		words := strings.Fields(group)
		for _, w := range words {
			table[w] = words[0]
		}
	}
	return table
}

// streetTypes holds the generic parts of street names.
var streetTypes = synonyms(
	// French
	"rue r", "avenue av ave aven", "boulevard boul bd blvd bld bvd bl", "chemin ch chem", "route rte rt",
	"place pl", "rang rg", "impasse imp", "allee all", "montee mtee", "promenade prom",
	"terrasse terrace terr tsse ter", "croissant crois", "passage pass", "quai qu", "square sq",
	"carrefour carref", "ruelle rle", "cours crs", "esplanade espl", "residence res", "lotissement lot",
	// English
	"st street", "road rd", "drive dr", "crescent cres cr", "court ct crt", "lane ln", "highway hwy",
	"way wy", "circle cir", "parkway pkwy",
	// German
	"strasse str", "gasse", "weg", "platz",
)

var compassPoints = synonyms(
	"east e est", "west w ouest o", "north n nord", "south s sud",
	"northeast ne", "northwest nw", "southeast se", "southwest sw",
)

// nameWords holds the titles in names that have several spellings. "St" is both Saint and Street, and
// "Dr" both Doctor and Drive, so those groups start with the same word here as in streetTypes.
var nameWords = synonyms(
	"st saint sainte ste sankt", "drive docteur doktor doctor", "general gen gal", "monseigneur mgr",
	"marechal mal", "professeur prof professor", "president pdt", "burgermeister bgm",
	"mont mt mount", "notredame nd", "faubourg fbg fg",
)

// particles holds the articles and prepositions that are often left out of a name.
var particles = synonyms("de du des d la le les l the of", "im in am an auf der den dem zum zur")

// flatWords holds the words that go with the number of a flat, a floor, a building or a mailbox.
var flatWords = synonyms(
	"app ap appt apt apto apart appart appartement appartment apartment unit unite suite ste bureau bur office flat",
	"log logt lgt logement studio condo local loc porte door whg wohnung top",
	"ch chb chbre chamb chambre room rm lit bed",
	"etage etg niveau floor flr level stock og",
	"bat bt batiment bldg building bloc block aile wing esc escalier entree",
	"rr cp bp box casier lot site",
)

// buildingWords holds the words that mark the name of a building.
var buildingWords = synonyms(
	"residence residences res resid manoir pavillon pav immeuble imm batiment edifice tour tours villa villas maison",
	"foyer chateau domaine jardin jardins habitation habitations complexe cooperative coop hlm oasis seigneurie",
	"chsld ehpad rpa ems marpa hebergement hopital clinique hotel motel auberge camping couvent ferme chalet",
	"manor lodge house home homes tower towers building apartments apts suites gardens estates retirement seniors",
	"nursing hospice hospital condos farm cottage haus heim altersheim",
	"centre center",
)

// directionWords holds the words that mark directions to the door, or the person who lives there.
var directionWords = synonyms(
	"chez careof attn attention porte entree sonner sonnez sonnette cogner frapper interphone",
	"code digicode cle clef tel",
	"etage rezdechaussee haut arriere derriere cote fond gauche droite face pres coin angle stationnement",
	"app appt apt appartement logement chambre demisoussol succ succursale",
	"door entrance buzzer buzz bell ring knock key lockbox phone floor upstairs downstairs rear behind side",
	"left right near opposite corner parking apartment unit suite room penthouse upper lower level",
)

// townPrefixes holds the words of directions that also start the names of towns, as in "Lower Sackville".
var townPrefixes = synonyms("lower upper bell cote")

// conjunctions holds the words that join two addresses, or two house numbers.
var conjunctions = synonyms("and et und", "or ou oder")

// regions holds provinces, cantons and countries, which add nothing to an address that is on the map.
var regions = synonyms(
	"canada qc que quebec pq on ont ontario bc british columbia ab mb sk nb ns nl pe",
	"ch suisse schweiz switzerland ge vd",
	"fl li liechtenstein",
	"f fr france cedex",
	"be belgique",
	"d de deutschland",
	"at",
)

// compoundEndings holds the street types that German joins to the name, as in "Churerstrasse".
var compoundEndings = []string{"strasse", "str", "gasse", "weg", "platz"}

// specialSpellings replaces the letters, signs and abbreviations that would not survive being split into words.
var specialSpellings = strings.NewReplacer(
	"ß", "ss",
	"œ", "oe",
	"æ", "ae",
	"#", " apt ",
	"n.-d.", "notre-dame ",
	"b.c.", "bc",
	"c.p.", " cp ",
	"b.p.", " bp ",
	"p.o. box", " box ",
	"po box", " box ",
	"c/o ", " careof ",
	"a/s ", " careof ",
	"rez-de-chaussée", "rezdechaussee",
	"rez-de-chaussee", "rezdechaussee",
	"demi-sous-sol", "demisoussol",
	" ième", "ième",
	" ème", "ème",
	"n°", " ",
	"nº", " ",
)

// halves turns the half of a house number into a suffix.
var (
	halves        = strings.NewReplacer("1/2", " demi ", "½", " demi ", "¼", " quart ", "¾", " troisquarts ")
	oneQuarter    = regexp.MustCompile(`(\d) +1/4\b`)
	threeQuarters = regexp.MustCompile(`(\d) +3/4\b`)
)

// withFractionsAsWords turns the fraction of a house number into a suffix.
func withFractionsAsWords(text string) string {
	if strings.Contains(text, "/4") {
		text = oneQuarter.ReplaceAllString(text, "$1 quart ")
		text = threeQuarters.ReplaceAllString(text, "$1 troisquarts ")
	}
	return halves.Replace(text)
}

// umlauts makes "ue" equal to "ü" without its accent, and so on, since German is typed in both ways.
var umlauts = strings.NewReplacer("ae", "a", "oe", "o", "ue", "u")
