package atlas

import "strings"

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

// nameWords holds the titles and ordinals in names that have several spellings. "St" is both Saint and Street, and
// "Dr" both Doctor and Drive, so those groups start with the same word here as in streetTypes.
var nameWords = synonyms(
	"st saint sainte ste sankt", "drive docteur doktor doctor", "general gen gal", "monseigneur mgr",
	"marechal mal", "professeur prof professor", "president pdt", "burgermeister bgm",
	"mont mt mount", "notredame nd", "faubourg fbg fg",
	"1 premier premiere first", "2 deuxieme second", "3 troisieme third", "4 quatrieme fourth",
	"5 cinquieme fifth", "6 sixieme sixth", "7 septieme seventh", "8 huitieme huit eighth",
	"9 neuvieme ninth", "10 dixieme tenth",
)

// particles holds the articles and prepositions that are often left out of a name.
var particles = synonyms("de du des d la le les l the of", "im in am an auf der den dem zum zur")

// flatWords holds the words that go with the number of a flat, a floor or a building.
var flatWords = synonyms(
	"app appt apt appart appartement apartment unit unite suite bureau flat whg wohnung top",
	"ch chambre room porte local logement",
	"etage floor stock og",
	"bat batiment esc rr",
)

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
	"c.p.", " apt ",
	" ième", "ième",
	" ème", "ème",
	"n°", " ",
	"nº", " ",
)

// halves turns the half of a house number into a suffix.
var halves = strings.NewReplacer("1/2", " demi ", "½", " demi ")

// umlauts makes "ue" equal to "ü" without its accent, and so on, since German is typed in both ways.
var umlauts = strings.NewReplacer("ae", "a", "oe", "o", "ue", "u")
