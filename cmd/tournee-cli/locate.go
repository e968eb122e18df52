package main

import (
	"errors"
	"strconv"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/workbook"
)

type locateCommand struct {
	File string `arg:"" name:"csv" help:"${help_address_file}"`
	Town string `help:"${help_town}" placeholder:"NAME"`
	mapFlags
}

func (l *locateCommand) Run(c *console) error {
	table := workbook.ReadRawTable(c.language, l.File, "address")
	if len(table.Problems) > 0 {
		return tellAll(c, table.Problems)
	}
	m, err := l.need(c, atlas.Area{Town: l.Town})
	if err != nil {
		return err
	}
	return table.Write(c.out, []string{"found_lat", "found_lon", "match"}, func(row int) []string {
		f := m.Geocode(care.Address{Street: table.Text(row, "address")})
		if f.Position == (orb.Point{}) {
			return []string{"", "", string(f.Match)}
		}
		return []string{strconv.FormatFloat(f.Position.Lat(), 'f', 6, 64), strconv.FormatFloat(f.Position.Lon(), 'f', 6, 64), string(f.Match)}
	})
}

type travelCommand struct {
	File string `arg:"" name:"csv" help:"${help_pairs_file}"`
	Map  string `required:"" help:"${help_map}" placeholder:"OSM"`
}

func (t *travelCommand) Run(c *console) error {
	table := workbook.ReadRawTable(c.language, t.File, "lat1", "lon1", "lat2", "lon2")
	var area atlas.Area
	for row := range table.Rows() {
		area.Homes = append(area.Homes, table.Position(row, "lat1", "lon1"), table.Position(row, "lat2", "lon2"))
	}
	if len(table.Problems) > 0 {
		return tellAll(c, table.Problems)
	}
	m, err := mapFlags{Map: t.Map}.need(c, area)
	if err != nil && !errors.Is(err, atlas.ErrElsewhere) {
		return err
	} else if err != nil {
		c.tell(c.language.Error(err))
	}
	return table.Write(c.out, []string{"found_seconds", "found_metres"}, func(row int) []string {
		if m != nil {
			if trip := m.Trip(area.Homes[2*row], area.Homes[2*row+1]); trip.Found {
				return []string{strconv.FormatFloat(trip.Time.Seconds(), 'f', 0, 64), strconv.FormatFloat(float64(trip.Metres), 'f', 0, 32)}
			}
		}
		return []string{"", ""}
	})
}
