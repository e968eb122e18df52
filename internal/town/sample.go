package town

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// The town is a warped grid of so many blocks each way from the clinic, each so many metres long.
const (
	blocksEast, blocksNorth = 26, 18
	block                   = 380.0
)

var (
	nouns = strings.Split(`du Frimas,du Zéphyr,de la Poudrerie,du Verglas,de la Bruine,de l'Aurore,du Nordet,de la Rosée,des Giboulées,du Redoux,`+
		`de l'Ondée,du Suroît,de la Brunante,des Flocons,du Dégel,de l'Arc-en-Ciel,des Brumes,du Grésil,de la Rafale,du Solstice,des Nuages,de l'Embellie,`+
		`du Givre,de la Bourrasque,de l'Accalmie,des Alizés,du Crépuscule`, ",")
	villages = map[string]orb.Point{"Les Coteaux": {-4200, 4300}, "Lac-Imaginaire": {5600, 1300}, "Vieux-Moulin": {-300, -4700}}
	lake     = orb.Point{6900, 3300}
)

// corner is a point of the grid, which may lie between two junctions.
func corner(i, j float64) orb.Point {
	return orb.Point{
		math.Round(block*i + 230*math.Sin(j/2.9) + 110*math.Sin((i+2*j)/2.3) + 60),
		math.Round(block*j + 210*math.Sin(i/3.7) + 100*math.Sin((2*i-j)/2.7) + 45),
	}
}

// river is the row of the grid that the water follows, between two rows of junctions.
const river = -4.5

func dry(p orb.Point) bool { return planar.Distance(p, lake) > 1250 }

// builtUp is the chance that a small street is there.
func builtUp(p orb.Point) float64 {
	chance := 1.25 - planar.Distance(p, orb.Point{})/5200
	for _, village := range villages {
		chance = max(chance, 1.15-planar.Distance(p, village)/3300)
	}
	return chance
}

// Sample is Val-Fictif: a river with three bridges, a lake, and three villages.
func Sample() *Builder {
	s := new(Builder)
	random := rand.New(rand.NewPCG(2007, 0))
	for i := -blocksEast; i <= blocksEast; i++ {
		kind := [...]string{"avenue", "chemin"}[(i+blocksEast)/len(nouns)]
		s.street(random, i, blocksNorth, kind+" "+nouns[(i+blocksEast)%len(nouns)], true)
	}
	for j := -blocksNorth; j <= blocksNorth; j++ {
		kind := [...]string{"rue", "rang"}[(j+blocksNorth)/len(nouns)]
		s.street(random, j, blocksEast, kind+" "+nouns[(j+blocksNorth)%len(nouns)], false)
	}
	var banks, shore orb.LineString
	for i := -1.3 * blocksEast; i < 1.3*blocksEast; i += 0.25 {
		row := river + 0.12*math.Sin(i*1.3)
		banks = append(append(orb.LineString{corner(i, row+0.24)}, banks...), corner(i, row-0.24))
	}
	for k := range 48 {
		y, x := math.Sincos(float64(k) * math.Pi / 24)
		radius := 900 + 140*math.Sin(float64(k)*math.Pi/8) + 60*math.Cos(float64(k)*math.Pi/4.8)
		shore = append(shore, orb.Point{math.Round(lake[0] + radius*x), math.Round(lake[1] + radius*y)})
	}
	s.Way(append(banks, banks[0]), "natural", "water")
	s.Way(append(shore, shore[0]), "natural", "water")
	s.Node(orb.Point{700, 900}, "place", "city", "name", "Val-Fictif")
	for _, name := range slices.Sorted(maps.Keys(villages)) {
		s.Node(villages[name], "place", "suburb", "name", name)
	}
	return s
}

// street lays one line of the grid, block by block, with two houses on each side of each.
func (s *Builder) street(random *rand.Rand, line, blocks int, name string, northwards bool) {
	at := func(along, aside float64) orb.Point {
		if northwards {
			return corner(float64(line)+aside, along)
		}
		return corner(along, float64(line)+aside)
	}
	name = strings.ToUpper(name[:1]) + name[1:]
	highway := "residential"
	switch {
	case line == 0:
		highway = "primary"
	case line%12 == 0, !northwards && line == -8:
		highway = "secondary"
	case line%4 == 0:
		highway = "tertiary"
	}
	for k := -blocks; k < blocks; k++ {
		from := float64(k)
		bridge := northwards && from < river && from+1 > river
		if !dry(at(from, 0)) || !dry(at(from+1, 0)) || bridge && (line%12 != 0 || line*line > 12*12) || highway == "residential" && random.Float64() > builtUp(at(from, 0)) {
			continue
		}
		s.Way(orb.LineString{at(from, 0), at(from+1.0/3, 0), at(from+2.0/3, 0), at(from+1, 0)}, "highway", highway, "name", name)
		for house := 0; house < 4 && !bridge; house++ {
			number := strconv.Itoa(20*(k+blocks) + 1 + house%2 + 10*(house/2))
			s.Node(at(from+0.3+0.4*float64(house/2), 0.05-0.1*float64(house%2)), "addr:housenumber", number, "addr:street", name, "addr:city", "Val-Fictif")
		}
	}
}
