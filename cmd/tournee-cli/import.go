package main

import (
	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/internal/workbook"
)

type importCommand struct {
	Files []string  `arg:"" name:"file" help:"${help_files}"`
	Data  string    `required:"" help:"${help_data}" placeholder:"CLINIC"`
	Date  care.Date `help:"${help_date}" placeholder:"YYYY-MM-DD"`
	Add   bool      `help:"${help_add}"`
	listFlags
	mapFlags
}

func (cmd *importCommand) Run(c *console) error {
	path := clinicPath(cmd.Data)
	lists := cmd.readLists(c, cmd.Files, cmd.Date)

	var newMap *atlas.Map
	open := openClinic
	if isNewClinic(path) {
		var err error
		newMap, err = cmd.checkForNewClinic(c, lists)
		if err != nil {
			return err
		}
		open = createClinic
	}

	file, clinic, err := open(c, path)
	if err != nil {
		return err
	}
	w, err := newWorkspace(c, clinic, file, cmd.Date)
	if err != nil {
		return err
	}
	defer w.close()

	if newMap == nil {
		newMap, err = w.loadMap(cmd.mapFlags, lists.List)
		if err != nil {
			return err
		}
	}
	if err := w.useMap(newMap); err != nil {
		return err
	}
	differences, err := w.importLists(lists, desk.Intake{Adding: cmd.Add})
	if err != nil {
		return err
	}

	l := c.language
	c.print(describe.Tally(l, differences))
	c.print(i18n.Line(i18n.Capital(l.Date(w.desk.Date())), l.Count("tour.visits", len(w.desk.Day().Due()))))
	return nil
}

// checkForNewClinic loads the map and verifies the lists before any file is made, so that a fault in either leaves no
// empty clinic behind. It returns the map, if the flags name one.
func (cmd *importCommand) checkForNewClinic(c *console, lists *workbook.ParsedFiles) (*atlas.Map, error) {
	m, err := cmd.load(c, areaWith(atlas.Area{}, lists.List), nil)
	if err != nil {
		return nil, err
	}

	empty := planning.NewClinic()
	if m != nil { // a nil pointer would make an interface that is not nil
		empty.Map = m
	}
	lists.Verify(empty, workbook.VerifyOptions{Import: importer.Options{Date: cmd.Date}})
	if lists.Failed() {
		return nil, tellListProblems(c, lists)
	}
	return m, nil
}
