package addressfile

import (
	"bytes"
	"encoding/json"
	"math"

	"github.com/paulmach/orb"
)

// feature is a line of one of OpenAddresses' GeoJSON files.
type feature struct {
	Properties struct {
		Number, City, Postcode textOrNumber
		// Street is nil in the files of parcels and buildings.
		Street *textOrNumber
	}
	Geometry struct{ Coordinates []float64 }
}

// textOrNumber is a property that some files write with quotes, and others without.
type textOrNumber string

func (t *textOrNumber) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, (*string)(t))
	}
	*t = textOrNumber(data)
	return nil
}

// recordSeparator may come before each feature (RFC 8142).
const recordSeparator = "\x1e"

func isJSON(line []byte) bool { return bytes.HasPrefix(bytes.TrimLeft(line, recordSeparator+" "), []byte("{")) }

func parseFeature(line []byte) (f feature, ok bool) {
	err := json.Unmarshal(bytes.TrimLeft(line, recordSeparator), &f)
	return f, err == nil && f.Properties.Street != nil
}

// geoJSONParser returns nil unless the first line is a feature with the property "street".
func geoJSONParser(firstLine []byte) rowParser {
	if _, ok := parseFeature(firstLine); !ok {
		return nil
	}
	return parseGeoJSON
}

func parseGeoJSON(line []byte) Row {
	row := Row{At: orb.Point{math.NaN(), math.NaN()}}
	f, ok := parseFeature(line)
	if !ok {
		return row
	}

	row.Number = houseNumber(cleaned(string(f.Properties.Number)), "")
	row.Street = cleaned(string(*f.Properties.Street))
	row.Town = cleaned(string(f.Properties.City))
	row.Postcode = cleaned(string(f.Properties.Postcode))
	if at := f.Geometry.Coordinates; len(at) >= 2 {
		row.At = orb.Point{at[0], at[1]}
	}
	return row
}
