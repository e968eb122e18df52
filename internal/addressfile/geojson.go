package addressfile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"math"

	"github.com/paulmach/orb"
)

// feature is a line of one of OpenAddresses' GeoJSON files.
type feature struct {
	Properties struct{ Number, Street, City, Postcode textOrNumber }
	Geometry   struct{ Coordinates []float64 }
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

func isJSON(line []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(line, recordSeparator+" "), []byte("{"))
}

func unmarshal(line []byte, into any) error {
	return json.Unmarshal(bytes.TrimLeft(line, recordSeparator), into)
}

// geoJSONFormat returns nil unless the first line has the property "street", which parcels and buildings lack.
func geoJSONFormat(firstLine []byte) format {
	var first struct {
		Properties struct{ Street json.RawMessage }
	}
	if err := unmarshal(firstLine, &first); err != nil || first.Properties.Street == nil {
		return nil
	}
	return geoJSONLines{}
}

// geoJSONLines reads a file that has one feature on each line.
type geoJSONLines struct{}

func (geoJSONLines) scan(data []byte, atEOF bool) (advance int, record []byte, err error) {
	return bufio.ScanLines(data, atEOF)
}

func (geoJSONLines) parse(line []byte) Row {
	row := Row{At: orb.Point{math.NaN(), math.NaN()}}
	var f feature
	if err := unmarshal(line, &f); err != nil {
		return row
	}

	row.Number = houseNumber(cleaned(string(f.Properties.Number)), "")
	row.Street = cleaned(string(f.Properties.Street))
	row.Town = cleaned(string(f.Properties.City))
	row.Postcode = cleaned(string(f.Properties.Postcode))
	if at := f.Geometry.Coordinates; len(at) >= 2 {
		row.At = orb.Point{at[0], at[1]}
	}
	return row
}
