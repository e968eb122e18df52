package atlas

import (
	"cmp"
	"iter"
	"slices"

	"tournee/internal/addressfile"
)

// register holds the houses from address files. A map may have millions, so they take little room each.
type register struct {
	Streets []registeredStreet
	Areas   []postalArea
	// Revision is the value that addressRevision had when a file was last added.
	Revision int
}

// registeredStreet is the houses of all the streets that have one name.
type registeredStreet struct {
	Name   textID
	Houses []registeredHouse
}

type registeredHouse struct {
	At     spot
	Number textID
	// Area is an index into register.Areas.
	Area      int32
	Precision addressfile.Precision
}

// postalArea is what the houses of a neighbourhood have in common.
type postalArea struct{ City, Village, Postcode textID }

func (r *register) count() int {
	count := 0
	for _, s := range r.Streets {
		count += len(s.Houses)
	}
	return count
}

// housesOn yields the houses of one of the register's streets.
func (r *register) housesOn(s registeredStreet) iter.Seq[house] {
	return func(yield func(house) bool) {
		for _, h := range s.Houses {
			area := r.Areas[h.Area]
			whole := house{
				At:        h.At,
				Number:    h.Number,
				Street:    s.Name,
				City:      area.City,
				Village:   area.Village,
				Postcode:  area.Postcode,
				Precision: h.Precision,
			}
			if !yield(whole) {
				return
			}
		}
	}
}

// registerBuilder fills a register.
type registerBuilder struct {
	register register
	// streets and areas give indexes into the register.
	streets map[textID]int
	areas   map[postalArea]int32
	// count is the number of houses that have been added.
	count int
}

func newRegisterBuilder(revision int) *registerBuilder {
	return &registerBuilder{
		register: register{Revision: revision},
		streets:  map[textID]int{},
		areas:    map[postalArea]int32{},
	}
}

func (b *registerBuilder) add(h house) {
	r := &b.register
	area := postalArea{City: h.City, Village: h.Village, Postcode: h.Postcode}
	if _, known := b.areas[area]; !known {
		b.areas[area] = int32(len(r.Areas))
		r.Areas = append(r.Areas, area)
	}
	if _, known := b.streets[h.Street]; !known {
		b.streets[h.Street] = len(r.Streets)
		r.Streets = append(r.Streets, registeredStreet{Name: h.Street})
	}

	s := &r.Streets[b.streets[h.Street]]
	if count := len(s.Houses); count == cap(s.Houses) {
		// Append would double the size, and so leave up to half of the memory unused.
		s.Houses = append(make([]registeredHouse, 0, count+count/4+1), s.Houses...)
	}
	added := registeredHouse{At: h.At, Number: h.Number, Area: b.areas[area], Precision: h.Precision}
	s.Houses = append(s.Houses, added)
	b.count++
}

// mergeFlats keeps one of the houses that have the same address and lie together, since a file may have a row for
// each flat. Those that lie apart are different places.
func (b *registerBuilder) mergeFlats() {
	const togetherMetres = 50
	for i := range b.register.Streets {
		s := &b.register.Streets[i]
		slices.SortStableFunc(s.Houses, func(a, b registeredHouse) int {
			return cmp.Or(cmp.Compare(a.Number, b.Number), cmp.Compare(a.Area, b.Area),
				cmp.Compare(a.Precision, b.Precision))
		})

		kept := s.Houses[:1]
		for _, h := range s.Houses[1:] {
			last := kept[len(kept)-1]
			sameAddress := h.Number == last.Number && h.Area == last.Area
			if !sameAddress || distance(h.At.point(), last.At.point()) > togetherMetres {
				kept = append(kept, h)
			}
		}
		s.Houses = kept
	}
}

// addOlder adds the houses of an older register, apart from those that the builder's own correct.
func (b *registerBuilder) addOlder(older *register) {
	for _, s := range older.Streets {
		var newer map[textID][]house
		if i, known := b.streets[s.Name]; known {
			newer = b.register.housesByNumber(b.register.Streets[i])
		}
		namesakes := older.housesByNumber(s)
		for h := range older.housesOn(s) {
			replaces := func(n house) bool { return n.replaces(h, namesakes[h.Number]) }
			if !slices.ContainsFunc(newer[h.Number], replaces) {
				b.add(h)
			}
		}
	}
}

func (r *register) housesByNumber(s registeredStreet) map[textID][]house {
	houses := make(map[textID][]house, len(s.Houses))
	for h := range r.housesOn(s) {
		houses[h.Number] = append(houses[h.Number], h)
	}
	return houses
}

// replaces reports whether a house is a correction of an older one. Namesakes are all the older houses with their
// number and street. Without a town, only the position tells one village's main street from another's.
func (h house) replaces(older house, namesakes []house) bool {
	isNear := func(other house) bool { return distance(h.At.point(), other.At.point()) < samePlaceMetres }
	confirms := func(other house) bool { return isNear(other) && !other.isUncertain() }
	switch {
	case h.isUncertain() && !older.isUncertain():
		return false
	case isNear(older):
		return true
	case !older.isUncertain() && slices.ContainsFunc(namesakes, confirms):
		return false // It stands for another of them.
	}
	agree := func(a, b textID) bool { return a == b || a == 0 || b == 0 }
	sameTown := h.City != 0 && h.City == older.City || h.Postcode != 0 && h.Postcode == older.Postcode
	return sameTown && agree(h.City, older.City) && agree(h.Village, older.Village) && agree(h.Postcode, older.Postcode)
}
