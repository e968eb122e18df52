package districting_test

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

const visitLength = 20

func TestProposedSectorsHoldEachHomeOnceOnAnyTerritory(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	tests := []struct {
		name    string
		homes   int
		homeAt  func(i int) (east, north float64)
		sectors []int
	}{
		{
			name:    "one home",
			homes:   1,
			homeAt:  func(int) (float64, float64) { return 1, 1 },
			sectors: []int{1},
		},
		{
			name:    "line",
			homes:   40,
			homeAt:  func(i int) (float64, float64) { return float64(i) / 5, 0 },
			sectors: []int{1, 8},
		},
		{
			name:    "diagonal",
			homes:   40,
			homeAt:  func(i int) (float64, float64) { return float64(i) / 5, float64(i) / 5 },
			sectors: []int{1, 8},
		},
		{
			name:    "grid",
			homes:   100,
			homeAt:  func(i int) (float64, float64) { return float64(i%10) / 2, float64(i/10) / 2 },
			sectors: []int{1, 8},
		},
		{
			name:  "circle",
			homes: 24,
			homeAt: func(i int) (float64, float64) {
				north, east := math.Sincos(float64(i) * math.Pi / 12)
				return east, north
			},
			sectors: []int{1, 8},
		},
		{
			name:    "shared addresses",
			homes:   60,
			homeAt:  func(i int) (float64, float64) { return float64(i % 12), float64(i % 12 * 7 % 5) },
			sectors: []int{1, 8},
		},
		{
			name:  "residence",
			homes: 80,
			homeAt: func(i int) (float64, float64) {
				if i < 25 {
					return 2 + random.Float64()/100, 2 + random.Float64()/100
				}
				return 5 * random.Float64(), 5 * random.Float64()
			},
			sectors: []int{1, 8},
		},
		{
			name:  "town and country",
			homes: 1000,
			homeAt: func(i int) (float64, float64) {
				if i < 600 {
					return random.NormFloat64(), random.NormFloat64()
				}
				return 60*random.Float64() - 30, 60*random.Float64() - 30
			},
			sectors: []int{8},
		},
	}
	for _, test := range tests {
		rows := make([]importer.VisitRow, test.homes)
		for i := range rows {
			rows[i] = clinics.Row(fmt.Sprint("P", i), clinics.HomeAt(test.homeAt(i)), visitLength)
		}
		c := clinics.Of(clinics.ListOf(rows...))
		for _, count := range test.sectors {
			t.Run(fmt.Sprint(test.name, " in ", count), func(t *testing.T) {
				demand := districting.NewDemand(c, []care.Date{clinics.Date})
				checkDistricts(t, fixture.Must(demand.Propose(count)), rows)
			})
		}
	}
}

// checkDistricts wants each district in one piece, with about its share of the homes and exactly their care.
func checkDistricts(t *testing.T, districts []districting.District, rows []importer.VisitRow) {
	t.Helper()
	held := countHomes(t, districts, rows)
	mean := float64(len(rows)) / float64(len(districts))
	for i, d := range districts {
		if len(d.Outline) != 1 {
			t.Errorf("district %d is in %d pieces; want one", i, len(d.Outline))
		}
		if visits := int(d.Care) / visitLength; visits != held[i] {
			t.Errorf("district %d has the care of %d homes; want that of the %d that it holds", i, visits, held[i])
		}
		// A sector in the country gives up some care for its driving, and few homes cannot be shared evenly.
		if len(rows) > 60 && math.Abs(float64(held[i])/mean-1) > 0.2 {
			t.Errorf("district %d holds %d homes; want within 20 %% of %.1f", i, held[i], mean)
		}
	}
}

// countHomes counts the homes in each district, and wants each home in exactly one.
func countHomes(t *testing.T, districts []districting.District, rows []importer.VisitRow) []int {
	t.Helper()
	held := make([]int, len(districts))
	for _, row := range rows {
		holders := 0
		for i, d := range districts {
			if planar.MultiPolygonContains(d.Outline, row.Home.Position) {
				holders++
				held[i]++
			}
		}
		if holders != 1 {
			t.Errorf("the home of %s is in %d districts; want one", row.Name, holders)
		}
	}
	return held
}
