package town

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// The sample town is a warped grid, centred on the clinic. Its columns run north, and its rows east.
const (
	// The grid extends this many blocks each way from the clinic.
	blocksEast  = 26
	blocksNorth = 18
	blockMetres = 380.0
	// riverRow is the row that the river follows, between two rows of junctions.
	riverRow = -4.5
)

var (
	streetNames = []string{
		"du Frimas", "du Zéphyr", "de la Poudrerie", "du Verglas", "de la Bruine", "de l'Aurore", "du Nordet",
		"de la Rosée", "des Giboulées", "du Redoux", "de l'Ondée", "du Suroît", "de la Brunante", "des Flocons",
		"du Dégel", "de l'Arc-en-Ciel", "des Brumes", "du Grésil", "de la Rafale", "du Solstice", "des Nuages",
		"de l'Embellie", "du Givre", "de la Bourrasque", "de l'Accalmie", "des Alizés", "du Crépuscule",
	}
	villages = map[string]orb.Point{
		"Les Coteaux":    {-4200, 4300},
		"Lac-Imaginaire": {5600, 1300},
		"Vieux-Moulin":   {-300, -4700},
	}
	lakeCentre = orb.Point{6900, 3300}
)

// Sample builds Val-Fictif, which has a river with three bridges, a lake, and three villages.
// It is the same each time.
func Sample() *Builder {
	b := new(Builder)
	random := rand.New(rand.NewPCG(2007, 0))
	for column := -blocksEast; column <= blocksEast; column++ {
		name := streetName(column+blocksEast, "Avenue", "Chemin")
		gridStreet{name: name, runsNorth: true, index: column, blocks: blocksNorth}.addTo(b, random)
	}
	for row := -blocksNorth; row <= blocksNorth; row++ {
		name := streetName(row+blocksNorth, "Rue", "Rang")
		gridStreet{name: name, index: row, blocks: blocksEast}.addTo(b, random)
	}

	b.Way(riverBanks(), "natural", "water")
	b.Way(lakeShore(), "natural", "water")

	b.Node(orb.Point{700, 900}, "place", "city", "name", "Val-Fictif")
	for _, name := range slices.Sorted(maps.Keys(villages)) {
		b.Node(villages[name], "place", "suburb", "name", name)
	}
	return b
}

// streetName returns the nth name. Once all streetNames are used with one street type, it goes on to the next.
func streetName(n int, streetTypes ...string) string {
	return streetTypes[n/len(streetNames)] + " " + streetNames[n%len(streetNames)]
}

// gridPoint returns the point of the plane at a column and a row, which may be fractional. The sines bend the grid,
// so that it looks less artificial.
func gridPoint(column, row float64) orb.Point {
	return orb.Point{
		math.Round(blockMetres*column + 230*math.Sin(row/2.9) + 110*math.Sin((column+2*row)/2.3) + 60),
		math.Round(blockMetres*row + 210*math.Sin(column/3.7) + 100*math.Sin((2*column-row)/2.7) + 45),
	}
}

// riverBanks returns the river's outline: westwards along its north bank, and back along its south bank.
func riverBanks() orb.LineString {
	const halfWidth = 0.24 // blocks
	var north, south orb.LineString
	for column := -1.3 * blocksEast; column < 1.3*blocksEast; column += 0.25 {
		row := riverRow + 0.12*math.Sin(column*1.3)
		north = append(north, gridPoint(column, row+halfWidth))
		south = append(south, gridPoint(column, row-halfWidth))
	}
	north.Reverse()
	return slices.Concat(north, south, north[:1])
}

// lakeShore returns a wavy circle.
func lakeShore() orb.LineString {
	var shore orb.LineString
	for k := range 48 {
		sin, cos := math.Sincos(float64(k) * math.Pi / 24)
		radius := 900 + 140*math.Sin(float64(k)*math.Pi/8) + 60*math.Cos(float64(k)*math.Pi/4.8)
		east := math.Round(lakeCentre[0] + radius*cos)
		north := math.Round(lakeCentre[1] + radius*sin)
		shore = append(shore, orb.Point{east, north})
	}
	return append(shore, shore[0])
}

func nearLake(p orb.Point) bool { return planar.Distance(p, lakeCentre) <= 1250 }

// residentialChance is the probability that a block of a residential street exists at a point. It falls with the
// distance from the town's centre and from each village.
func residentialChance(p orb.Point) float64 {
	chance := 1.25 - planar.Distance(p, orb.Point{})/5200
	for _, village := range villages {
		chance = max(chance, 1.15-planar.Distance(p, village)/3300)
	}
	return chance
}

// gridStreet is a column or a row of the grid.
type gridStreet struct {
	name      string
	runsNorth bool
	// index is the number of the column or the row.
	index int
	// blocks is how far the street extends each way from the middle.
	blocks int
}

// point returns the point that is some blocks along the street from its middle, and some blocks to its side.
func (s gridStreet) point(along, aside float64) orb.Point {
	if s.runsNorth {
		return gridPoint(float64(s.index)+aside, along)
	}
	return gridPoint(along, float64(s.index)+aside)
}

// highway returns the value of the street's highway tag.
func (s gridStreet) highway() string {
	switch {
	case s.index == 0:
		return "primary"
	case s.index%12 == 0, !s.runsNorth && s.index == -8:
		return "secondary"
	case s.index%4 == 0:
		return "tertiary"
	}
	return "residential"
}

func (s gridStreet) hasBridge() bool { return s.index == -12 || s.index == 0 || s.index == 12 }

// addTo adds each block of the street that exists, with its houses.
func (s gridStreet) addTo(b *Builder, random *rand.Rand) {
	highway := s.highway()
	for block := -s.blocks; block < s.blocks; block++ {
		along := float64(block)
		start := s.point(along, 0)
		end := s.point(along+1, 0)
		crossesRiver := s.runsNorth && along < riverRow && along+1 > riverRow
		if nearLake(start) || nearLake(end) || crossesRiver && !s.hasBridge() {
			continue
		}
		if highway == "residential" {
			roll := random.Float64()
			if roll > residentialChance(start) {
				continue
			}
		}

		line := orb.LineString{start, s.point(along+1.0/3, 0), s.point(along+2.0/3, 0), end}
		b.Way(line, "highway", highway, "name", s.name)
		if !crossesRiver {
			s.addHouses(b, block)
		}
	}
}

// addHouses adds two houses on each side of a block, with the odd numbers on one side.
func (s gridStreet) addHouses(b *Builder, block int) {
	firstNumber := 20*(block+s.blocks) + 1
	for pair := range 2 {
		for side := range 2 {
			at := s.point(float64(block)+0.3+0.4*float64(pair), 0.05-0.1*float64(side))
			number := strconv.Itoa(firstNumber + 10*pair + side)
			b.Node(at, "addr:housenumber", number, "addr:street", s.name, "addr:city", "Val-Fictif")
		}
	}
}
