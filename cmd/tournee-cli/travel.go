package main

import (
	"errors"
	"strconv"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/workbook"
)

type travelCommand struct {
	File string `arg:"" name:"csv" help:"${help_pairs_file}"`
	Map  string `required:"" help:"${help_map}" placeholder:"OSM"`
}

func (cmd *travelCommand) Run(c *console) error {
	table := workbook.ReadRawTable(c.language, cmd.File, "lat1", "lon1", "lat2", "lon2")
	// Each row adds its origin and then its destination. Reading a position may add a problem to the table.
	var ends []orb.Point
	for row := range table.Rows() {
		ends = append(ends, table.Position(row, "lat1", "lon1"), table.Position(row, "lat2", "lon2"))
	}
	if len(table.Problems) > 0 {
		return tellProblems(c, table.Problems)
	}

	// A map of somewhere else is only a warning: the trips that it lacks stay empty.
	m, err := mapFlags{Map: cmd.Map}.loadRequired(c, atlas.Area{Homes: ends})
	if errors.Is(err, atlas.ErrElsewhere) {
		c.tell(c.language.Error(err))
	} else if err != nil {
		return err
	}

	return table.Write(c.out, []string{"found_seconds", "found_metres"}, func(row int) []string {
		seconds, metres := formatTrip(m, ends[2*row], ends[2*row+1])
		return []string{seconds, metres}
	})
}

// formatTrip gives the time and the length of a drive. They are empty if the map is nil, or has no road for it.
func formatTrip(m *atlas.Map, from, to orb.Point) (seconds, metres string) {
	if m == nil {
		return "", ""
	}
	trip := m.Trip(from, to)
	if !trip.Found {
		return "", ""
	}
	return strconv.FormatFloat(trip.Time.Seconds(), 'f', 0, 64), strconv.FormatFloat(float64(trip.Metres), 'f', 0, 32)
}
