package care_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/districting"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
)

func TestProposedSectorsHoldEachHomeOnceOnAnyLand(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	shapes := []struct {
		name string
		n    int
		at   func(i int) care.Address
	}{
		{"one", 1, func(int) care.Address { return km(1, 1) }},
		{"line", 40, func(i int) care.Address { return km(float64(i)/5, 0) }},
		{"diagonal", 40, func(i int) care.Address { return km(float64(i)/5, float64(i)/5) }},
		{"grid", 100, func(i int) care.Address { return km(float64(i%10)/2, float64(i/10)/2) }},
		{"circle", 24, func(i int) care.Address {
			y, x := math.Sincos(float64(i) * math.Pi / 12)
			return km(x, y)
		}},
		{"duplicates", 60, func(i int) care.Address { return km(float64(i%12), float64(i%12*7%5)) }},
		{"residence", 80, func(i int) care.Address {
			if i < 25 {
				return km(2+r.Float64()/100, 2+r.Float64()/100)
			}
			return km(5*r.Float64(), 5*r.Float64())
		}},
		{"town1000", 1000, func(i int) care.Address {
			if i < 600 {
				return km(r.NormFloat64(), r.NormFloat64())
			}
			return km(60*r.Float64()-30, 60*r.Float64()-30)
		}},
	}
	for _, shape := range shapes {
		var rows []importer.VisitRow
		for i := range shape.n {
			rows = append(rows, visit(fmt.Sprint("P", i), shape.at(i), 20))
		}
		c := clinics.Of(listOf(rows...))
		for _, count := range []int{1, 8} {
			if count > shape.n || count == 1 && shape.n > 100 {
				continue
			}
			ds := fixture.Must(districting.NewDemand(c, []care.Date{clinics.Date}).Propose(count))
			wrong := 0
			held := make([]int, count)
			said := make([]int, count)
			parts := make([]int, count)
			for _, row := range rows {
				in := 0
				for i, d := range ds {
					if planar.MultiPolygonContains(d.Outline, row.Home.Position) {
						in, held[i] = in+1, held[i]+1
					}
				}
				if in != 1 {
					wrong++
				}
			}
			bad := wrong > 0
			for i, d := range ds {
				said[i] = int(d.Care) / 20
				parts[i] = len(d.Outline)
				bad = bad || parts[i] != 1 || said[i] != held[i] || shape.n > 60 && math.Abs(float64(held[i]*count)/float64(shape.n)-1) > 0.2 // a sector in the country gives up some care for its driving
			}
			if bad {
				t.Errorf("%s/%d: homes not in exactly one %d, parts %v, held %v, said %v", shape.name, count, wrong, parts, held, said)
			}
		}
	}
}
