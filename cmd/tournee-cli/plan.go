package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/sheets"
	"tournee/internal/words"
	"tournee/internal/workbook"
	"tournee/solver"
)

type planCommand struct {
	Files    []string     `arg:"" optional:"" name:"file" help:"${help_files}"`
	Sample   bool         `help:"${help_sample}"`
	Out      string       `required:"" help:"${help_out}" placeholder:"DIR"`
	Date     care.Date    `help:"${help_date}" placeholder:"YYYY-MM-DD"`
	Data     string       `help:"${help_data}" placeholder:"CLINIC"`
	Paper    sheets.Paper `help:"${help_paper}" enum:",letter,a4" default:"" placeholder:"letter|a4"`
	QR       bool         `name:"qr" help:"${help_qr}"`
	Initials bool         `help:"${help_initials}"`
	listFlags
	mapFlags
	searchFlags
}

func (p *planCommand) Run(c *console) error {
	l := c.language
	options, err := p.options(c)
	if err != nil {
		return err
	}
	if p.Sample == (len(p.Files) > 0 || p.Data != "") {
		return usageError(l.Say("cli.files_or_sample"))
	}
	if err := p.spareInput(c); err != nil {
		return err
	}
	d, err := openDesk(c, p.Data, p.Date)
	if err != nil {
		return err
	}
	defer d.close(c)
	reading := p.read(c, p.Files)
	if p.Sample {
		reading = workbook.Sample(l)
	}
	m, err := p.load(c, areaWith(d.Area(), reading.List), d.Map())
	if p.Sample && m == nil {
		m = desk.SampleMap()
	}
	if err == nil && m != nil {
		err = d.UseMap(m)
	}
	if err == nil && (p.Sample || len(p.Files) > 0) {
		err = p.importFiles(c, d.Desk, reading)
	}
	if err != nil {
		return err
	}
	// A folder that cannot be made is better known before the search than after.
	if err := os.MkdirAll(p.Out, 0o700); err != nil {
		return err
	}
	if err := planAndWait(c, d, options); err != nil {
		return err
	}
	return p.save(c, d.Desk)
}

// spareInput refuses to write the plan's workbook over the list that it comes from.
func (p *planCommand) spareInput(c *console) error {
	written, err := os.Stat(filepath.Join(p.Out, desk.WorkbookFile))
	for _, path := range p.Files {
		if read, readErr := os.Stat(path); err == nil && readErr == nil && os.SameFile(read, written) {
			return usageError(c.language.Say("cli.would_replace", "path", path))
		}
	}
	return nil
}

func (p *planCommand) importFiles(c *console, d *desk.Desk, reading *workbook.Reading) error {
	l, asked := c.language, d.Date()
	if dates := reading.List.Dates(asked); len(dates) > 0 && !slices.Contains(dates, asked) && (p.Date != 0 || len(dates) > 1) && !reading.Failed() {
		return errors.New(l.Say("cli.other_dates", "date", asked.String(), "first", dates[0].String(), "last", dates[len(dates)-1].String()))
	}
	if _, err := importList(c, d, reading, desk.Intake{Whole: true}); err != nil {
		return err
	}
	if d.Day().ListedPlan != nil {
		c.tell(l.Say("cli.by_hand", "summary", l.SummaryLine(d.Board())))
	}
	if others := len(reading.List.Visits) - d.Board().Summary().Visits; others > 0 {
		c.tell(l.Count("cli.other_days", others))
	}
	return nil
}

func planAndWait(c *console, d workplace, options solver.Options) error {
	bar := newProgress(c)
	defer bar.end()
	defer func() { d.OnChange = func() {} }()
	d.OnChange = func() {
		done, _ := d.Planning()
		figures := c.language.Summary(d.Board())
		bar.show(done, words.Line(figures[0].Text, figures[1].Text))
	}
	var outcome error
	if err := d.Plan(c.ctx, options, func(err error) { outcome = err }); err != nil {
		return err
	}
	for job := range d.work {
		job()
		if _, running := d.Planning(); !running {
			break
		}
	}
	return outcome
}

func (p *planCommand) save(c *console, d *desk.Desk) error {
	l, board, path := c.language, d.Board(), filepath.Join(p.Out, desk.SheetsFile)
	lacking, err := d.Print(path, l, sheets.Options{Paper: p.Paper, Codes: p.QR, Initials: p.Initials})
	if err := errors.Join(err, d.SaveWorkbook(filepath.Join(p.Out, desk.WorkbookFile), l), d.SaveProblem(p.Out)); err != nil {
		return err
	}
	if len(lacking) > 0 {
		c.tell(l.Say("sheet.lacking", "characters", string(lacking)))
	}
	c.print(words.Line(words.Capital(l.Date(board.Date)), board.Settings.Name))
	c.print(l.SummaryLine(board))
	for _, u := range board.Unplaced {
		// Output is often kept as a log, so it holds the file number and no name.
		c.print(words.Line(l.Say("cli.unplaced"), u.Patient.FileNo, l.Urgency(u.Visit.Task), l.Obstacle(u)))
	}
	c.print(l.Estimates(board))
	c.print(l.Say("cli.sheets", "path", path))
	return nil
}
