package main

import (
	"slices"
	"strconv"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/districting"
	"tournee/internal/i18n"
)

type sectorsCommand struct {
	Files []string `arg:"" name:"file" help:"${help_files}"`
	Count int      `required:"" help:"${help_count}" placeholder:"N"`
	listFlags
	mapFlags
}

func (s *sectorsCommand) Run(c *console) error {
	if s.Count < 1 || s.Count > districting.MaxSectors {
		return outOfRange(c, "--count", 1, districting.MaxSectors)
	}
	d, err := openDesk(c, "", 0)
	if err != nil {
		return err
	}
	defer d.close(c)
	l := c.language
	reading := s.read(c, s.Files)
	first := d.Date()
	m, err := s.load(c, areaWith(d.Area(), reading.List), nil)
	if err == nil && m != nil {
		err = d.UseMap(m)
	}
	if err == nil {
		_, err = importList(c, d.Desk, reading, desk.Intake{})
	}
	if err != nil {
		return err
	}
	// Recurring care counts for four weeks.
	dates := reading.List.Dates(first)
	for ahead := range care.Date(28) {
		if !slices.Contains(dates, first+ahead) {
			dates = append(dates, first+ahead)
		}
	}
	districts, err := districting.NewDemand(d.Clinic(), dates).Propose(s.Count)
	if err != nil {
		return err
	}
	shapes := make([]care.Shape, len(districts))
	for i, district := range districts {
		shapes[i] = care.Shape{Name: l.T("propose.name", "number", strconv.Itoa(i+1)), Outline: district.Outline}
		c.tell(i18n.Line(shapes[i].Name, l.T("cli.district", "care", l.Minutes(district.Care), "driving", l.Minutes(district.Driving),
			"nurses", l.Number(district.Nurses(d.Clinic().Settings.Hours.Length()), 1))))
	}
	return atlas.WriteShapes(c.out, shapes)
}
