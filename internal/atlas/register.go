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

// addOlder adds the houses of an older register, apart from those whose address the builder already has.
func (b *registerBuilder) addOlder(older *register) {
	for _, s := range older.Streets {
		newer := map[textID][]house{}
		if i, known := b.streets[s.Name]; known {
			for h := range b.register.housesOn(b.register.Streets[i]) {
				newer[h.Number] = append(newer[h.Number], h)
			}
		}
		for h := range older.housesOn(s) {
			if !slices.ContainsFunc(newer[h.Number], h.isReplacedBy) {
				b.add(h)
			}
		}
	}
}

// isReplacedBy reports whether a newer house, with the same number and street, is a correction of this one. Without a
// town, only the position tells one village's main street from another's.
func (h house) isReplacedBy(newer house) bool {
	if distance(h.At.point(), newer.At.point()) < samePlaceMetres {
		return true
	}
	agree := func(a, b textID) bool { return a == b || a == 0 || b == 0 }
	sameTown := h.City != 0 && h.City == newer.City || h.Postcode != 0 && h.Postcode == newer.Postcode
	return sameTown && agree(h.City, newer.City) && agree(h.Village, newer.Village) && agree(h.Postcode, newer.Postcode)
}
