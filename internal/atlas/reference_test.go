package atlas_test

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"tournee/internal/atlas"
	"tournee/internal/fixture"
)

// referenceRows returns the rows of a reference CSV file, without its header.
func referenceRows(t *testing.T, name string) [][]string {
	t.Helper()
	rows := fixture.Must(csv.NewReader(bytes.NewReader(referenceFile(t, name))).ReadAll())
	return rows[1:]
}

func parseFloat(text string) float64 { return fixture.Must(strconv.ParseFloat(text, 64)) }

func parsePosition(lat, lon string) orb.Point { return orb.Point{parseFloat(lon), parseFloat(lat)} }

func TestRealMapsAgainstKnownPositionsAndAnotherRouter(t *testing.T) {
	for _, name := range []string{"liechtenstein", "geneva"} {
		t.Run(name, func(t *testing.T) {
			m := extractAll(referenceFile(t, name+".osm.pbf"))
			checkKnownPositions(t, m, referenceRows(t, name+"-addresses.csv"))
			checkKnownTrips(t, m, referenceRows(t, name+"-travel.csv"))
		})
	}
}

// checkKnownPositions takes rows of an address, a latitude and a longitude.
func checkKnownPositions(t *testing.T, m *atlas.Map, rows [][]string) {
	t.Helper()
	found := 0
	for _, row := range rows {
		got := geocode(m, row[0])
		errorMetres := geo.Distance(got.Position, parsePosition(row[1], row[2]))
		if errorMetres <= 50 {
			found++
		}
		if errorMetres > 250 && isPrecise(got.Match) {
			t.Errorf("%q: the match %s is %.0f m off, want at most 250", row[0], got.Match, errorMetres)
		}
	}
	if 100*found < 97*len(rows) {
		t.Errorf("%d of %d addresses are within 50 m, want 97 %%", found, len(rows))
	}
}

// checkKnownTrips takes rows of two positions, and another router's seconds and metres between them.
func checkKnownTrips(t *testing.T, m *atlas.Map, rows [][]string) {
	t.Helper()
	var timeRatios, lengthRatios []float64
	similarLengths := 0
	for _, row := range rows {
		trip := m.Trip(parsePosition(row[0], row[1]), parsePosition(row[2], row[3]))
		timeRatios = append(timeRatios, trip.Time.Seconds()/parseFloat(row[4]))
		lengthRatio := float64(trip.Metres) / parseFloat(row[5])
		lengthRatios = append(lengthRatios, lengthRatio)
		if lengthRatio >= 0.85 && lengthRatio <= 1.15 {
			similarLengths++
		}
	}

	if got := median(lengthRatios); got < 0.97 || got > 1.03 {
		t.Errorf("the median ratio of lengths is %.3f, want 0.97 to 1.03", got)
	}
	if got := median(timeRatios); got < 0.85 || got > 1.25 {
		t.Errorf("the median ratio of times is %.3f, want 0.85 to 1.25", got)
	}
	if 10*similarLengths < 9*len(rows) {
		t.Errorf("%d of %d lengths are within 15 %%, want 90 %% of them", similarLengths, len(rows))
	}
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func TestOtherRealMapsLoad(t *testing.T) {
	for _, name := range []string{"vancouver", "montreal-est-roads", "quebec-interpolation-sample"} {
		t.Run(name, func(t *testing.T) {
			if got := extractAll(referenceFile(t, name+".osm.pbf")).Stats().Kilometres; got < 5 {
				t.Errorf("got %.1f km of road, want at least 5", got)
			}
		})
	}
}
