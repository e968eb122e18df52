package atlas

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/paulmach/orb"

	"tournee/internal/care"
)

// street is everything that has one street name, in whichever town.
type street struct {
	name streetName
	// label is the name as the map first spells it.
	label string

	registered []registeredStreet
	houses     []house
	ranges     []numberRange
	// roads have this name as their usual one, and otherRoads as an old name, a number or the like.
	roads, otherRoads []*road
	synonyms          []synonym

	// items is computed on first use.
	items     []streetItem
	itemsOnce sync.Once
}

// synonym is another street, whose name means the same along some roads.
type synonym struct {
	street *street
	roads  []*road
}

func (s *street) addSynonym(other *street, along *road) {
	i := slices.IndexFunc(s.synonyms, func(known synonym) bool { return known.street == other })
	if i < 0 {
		i = len(s.synonyms)
		s.synonyms = append(s.synonyms, synonym{street: other})
	}
	s.synonyms[i].roads = append(s.synonyms[i].roads, along)
}

// streetItem is one number of a house, a range of numbers or a point of a road.
type streetItem struct {
	// house gives its position, and its street, town and postcode as far as they are known.
	house house
	// At most one of number and numberRange is set. A number is folded, as in "12a".
	number      string
	numberRange *numberRange
	official    bool
	// borrowed says that the item's usual street is another.
	borrowed      bool
	town, village *town
}

func (g *gazetteer) itemsOf(s *street) []streetItem {
	s.itemsOnce.Do(func() {
		items := g.numberedItems(s)
		for _, other := range s.synonyms {
			items = append(items, g.borrowedItems(other)...)
		}
		items = append(items, roadItems(s, items)...)
		for i, item := range items {
			items[i].town = g.townOf(item.house)
			items[i].village = g.villageOf(item.house)
		}
		s.items = items
	})
	return s.items
}

// numberedItems lists a street's own houses and ranges.
func (g *gazetteer) numberedItems(s *street) []streetItem {
	var items []streetItem
	add := func(h house, official bool) {
		for _, number := range splitHouseNumbers(g.names[h.Number]) {
			items = append(items, streetItem{house: h, number: number, official: official})
		}
	}
	for _, registered := range s.registered {
		for h := range g.register.housesOn(registered) {
			add(h, true)
		}
	}
	for _, h := range s.houses {
		add(h, false)
	}
	for i, r := range s.ranges {
		items = append(items, streetItem{house: r.start(), numberRange: &s.ranges[i]})
	}
	return items
}

// borrowedItems lists the houses and ranges of a synonym that lie along the roads which have both names.
func (g *gazetteer) borrowedItems(other synonym) []streetItem {
	items := g.numberedItems(other.street)
	if len(items) == 0 {
		return nil
	}

	toShared := distanceToRoads(other.roads)
	toOwn := distanceToRoads(other.street.roads)
	items = slices.DeleteFunc(items, func(item streetItem) bool {
		metres := toShared(item.house.At.point())
		return metres > maxSnapMetres || metres > toOwn(item.house.At.point())
	})
	for i := range items {
		items[i].borrowed = true
	}
	return items
}

// distanceToRoads returns a function that measures the metres to the nearest of some roads. Beyond maxSnapMetres, the
// result may be too great.
func distanceToRoads(roads []*road) func(orb.Point) float64 {
	bounds := make([]orb.Bound, len(roads))
	for i, r := range roads {
		bounds[i] = padded(lineOf(r.Line).Bound(), maxSnapMetres)
	}
	return func(p orb.Point) float64 {
		least := math.Inf(1)
		for i, r := range roads {
			if bounds[i].Contains(p) {
				_, away := projectOnLine(r.Line, p)
				least = min(least, away)
			}
		}
		return least
	}
}

// roadItems lists points along a street's roads. Each takes the town of the street's nearest house, which is more
// reliable than the nearest village.
func roadItems(s *street, numbered []streetItem) []streetItem {
	housesBySquare := map[square][]*house{}
	for i, item := range numbered {
		if item.number != "" && !item.house.isUncertain() {
			sq := squareOf(item.house.At)
			housesBySquare[sq] = append(housesBySquare[sq], &numbered[i].house)
		}
	}

	var items []streetItem
	for i, r := range slices.Concat(s.roads, s.otherRoads) {
		for _, at := range r.samples() {
			point := nearestHouse(at, housesBySquare)
			point.At = at
			point.Street = cmp.Or(point.Street, r.Name)
			items = append(items, streetItem{house: point, borrowed: i >= len(s.roads)})
		}
	}
	return items
}

// samples cuts a road into equal pieces that leave no square empty between them, and returns the middle of each.
func (r *road) samples() []spot {
	const (
		pieceMetres = 500
		maxPieces   = 200
	)
	length := lineLength(r.Line)
	spots := make([]spot, min(1+int(length/pieceMetres), maxPieces))
	for i := range spots {
		middle, _ := pointAlong(r.Line, length*(float64(i)+0.5)/float64(len(spots)))
		spots[i] = spotOf(middle)
	}
	return spots
}

// nearestHouse returns the zero house if there is none in the squares around a spot.
func nearestHouse(at spot, housesBySquare map[square][]*house) house {
	var nearest house
	least := math.Inf(1)
	for _, sq := range squareOf(at).neighbourhood() {
		for _, h := range housesBySquare[sq] {
			if d := distance(at.point(), h.At.point()); d < least {
				nearest = *h
				least = d
			}
		}
	}
	return nearest
}

var (
	// numberWithNumericSuffix matches "329 1", and flatAndNumber matches "101 1807".
	numberWithNumericSuffix = regexp.MustCompile(`^0*(\d+) +(\d\d?)$`)
	flatAndNumber           = regexp.MustCompile(`^\d+ +\d{3,}$`)
)

// splitHouseNumbers lists the numbers in a text such as "12 A", "3;5" or "10-14". A suffix that is itself a number
// follows a slash, so that "329 1" is not 3291.
func splitHouseNumbers(text string) []string {
	const maxSpan = 20
	isSeparator := func(r rune) bool { return strings.ContainsRune(";,/+", r) }

	var numbers []string
	for part := range strings.FieldsFuncSeq(withFractionsAsWords(text), isSeparator) {
		part = strings.TrimSpace(part)
		from, to, _ := strings.Cut(part, "-")
		first := leadingNumber(strings.TrimSpace(from))
		last := leadingNumber(strings.TrimSpace(to))
		switch m := numberWithNumericSuffix.FindStringSubmatch(part); {
		case m != nil:
			numbers = append(numbers, m[1]+"/"+m[2])
		case flatAndNumber.MatchString(part):
			numbers = append(numbers, strings.Fields(part)[1])
		case last == 0:
			numbers = append(numbers, strings.TrimLeft(care.Fold(part), "0"))
		case last > first && last-first <= maxSpan:
			// If both ends are odd or both even, the range is one side of the street.
			step := 2 - (last-first)%2
			for offset := 0; offset <= last-first; offset += step {
				numbers = append(numbers, strconv.Itoa(first+offset))
			}
		default:
			// It is not a range, but the number of a flat and then that of the house.
			numbers = append(numbers, care.Fold(to))
		}
	}
	return numbers
}
