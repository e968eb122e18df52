package main

import (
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

func (cmd *locateCommand) Run(c *console) error {
	table := workbook.ReadRawTable(c.language, cmd.File, "address")
	if len(table.Problems) > 0 {
		return tellProblems(c, table.Problems)
	}
	m, err := cmd.loadRequired(c, atlas.Area{Town: cmd.Town})
	if err != nil {
		return err
	}

	return table.Write(c.out, []string{"found_lat", "found_lon", "match"}, func(row int) []string {
		found := m.Geocode(care.Address{Street: table.Text(row, "address")})
		var lat, lon string
		if found.Position != (orb.Point{}) {
			lat = strconv.FormatFloat(found.Position.Lat(), 'f', 6, 64)
			lon = strconv.FormatFloat(found.Position.Lon(), 'f', 6, 64)
		}
		return []string{lat, lon, string(found.Match)}
	})
}
