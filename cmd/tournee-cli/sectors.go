package main

import (
	"slices"
	"strconv"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/districting"
	"tournee/internal/i18n"
	"tournee/internal/importer"
)

type sectorsCommand struct {
	Files []string `arg:"" name:"file" help:"${help_files}"`
	Count int      `required:"" help:"${help_count}" placeholder:"N"`
	listFlags
	mapFlags
}

func (cmd *sectorsCommand) Run(c *console) error {
	if cmd.Count < 1 || cmd.Count > districting.MaxSectors {
		return outOfRange(c, "--count", 1, districting.MaxSectors)
	}
	w, err := openWorkspace(c, "", 0)
	if err != nil {
		return err
	}
	defer w.close()
	tomorrow := w.desk.Date() // the import may turn the desk to another day

	lists := cmd.readLists(c, cmd.Files, 0)
	m, err := w.loadMap(cmd.mapFlags, lists.List)
	if err != nil {
		return err
	}
	if err := w.useMap(m); err != nil {
		return err
	}
	if _, err := w.importLists(lists, desk.Intake{}); err != nil {
		return err
	}

	clinic := w.desk.Clinic()
	districts, err := districting.NewDemand(clinic, demandDates(lists.List, tomorrow)).Propose(cmd.Count)
	if err != nil {
		return err
	}
	return writeDistricts(c, districts, clinic.Settings.Hours.Length())
}

// demandDates lists the days whose visits count: those of the list, and four weeks from first for recurring care.
func demandDates(list importer.List, first care.Date) []care.Date {
	const fourWeeks = 28
	dates := list.Dates(first)
	for date := first; date < first+fourWeeks; date++ {
		if !slices.Contains(dates, date) {
			dates = append(dates, date)
		}
	}
	return dates
}

// writeDistricts prints the outlines as GeoJSON, and tells the user the workload of each.
func writeDistricts(c *console, districts []districting.District, shift care.Minutes) error {
	l := c.language
	shapes := make([]care.Shape, len(districts))
	for i, district := range districts {
		name := l.T("propose.name", "number", strconv.Itoa(i+1))
		shapes[i] = care.Shape{Name: name, Outline: district.Outline}
		workload := l.T("cli.district",
			"care", l.Minutes(district.Care),
			"driving", l.Minutes(district.Driving),
			"nurses", l.Number(district.Nurses(shift), 1),
		)
		c.tell(i18n.Line(name, workload))
	}
	return atlas.WriteShapes(c.out, shapes)
}
