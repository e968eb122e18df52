package main

import (
	"errors"
	"os"
	"path/filepath"
	"time"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/words"
	"tournee/internal/workbook"
	"tournee/solver"
)

type planCommand struct {
	Files  []string  `arg:"" optional:"" name:"file" help:"${help_files}"`
	Sample bool      `help:"${help_sample}"`
	Out    string    `required:"" help:"${help_out}" placeholder:"DIR"`
	Date   care.Date `help:"${help_date}" placeholder:"YYYY-MM-DD"`
	searchFlags
}

func (p *planCommand) Run(c *console) error {
	l := c.language
	options, err := p.options(c)
	if err != nil {
		return err
	}
	if p.Sample == (len(p.Files) > 0) {
		return usageError(l.Say("cli.files_or_sample"))
	}
	date := p.Date
	if date == 0 {
		date = care.DateOf(time.Now()) + 1
	}
	// The command's goroutine stands in for the window's.
	work := make(chan func(), 16)
	d, err := desk.New(care.NewClinic(), date, func(job func()) { work <- job })
	if err != nil {
		return err
	}
	if err := p.importFiles(c, d); err != nil {
		return err
	}
	// A folder that cannot be made is better known before the search than after.
	if err := os.MkdirAll(p.Out, 0o700); err != nil {
		return err
	}
	if err := planAndWait(c, d, options, work); err != nil {
		return err
	}
	return p.save(c, d)
}

func (p *planCommand) importFiles(c *console, d *desk.Desk) error {
	l, asked := c.language, d.Date()
	reading := workbook.ReadFiles(l, p.Files...)
	if p.Sample {
		reading = workbook.Sample(l)
	}
	err := d.Import(reading)
	if told := tellProblems(c, reading); told != nil {
		if reading.Incomplete {
			c.tell(l.Say("cli.offer_blank"))
		}
		return told
	}
	if err != nil {
		return err
	}
	dates := reading.List.Dates(asked)
	if d.Date() != asked && (p.Date != 0 || len(dates) > 1) {
		return errors.New(l.Say("cli.other_dates", "date", asked.String(), "first", dates[0].String(), "last", dates[len(dates)-1].String()))
	}
	if others := len(reading.List.Visits) - d.Board().Summary().Visits; others > 0 {
		c.tell(l.Count("cli.other_days", others))
	}
	return nil
}

func planAndWait(c *console, d *desk.Desk, options solver.Options, work <-chan func()) error {
	bar := newProgress(c)
	defer bar.end()
	d.OnChange = func() {
		done, _ := d.Planning()
		figures := c.language.Summary(d.Board())
		bar.show(done, words.Line(figures[0].Text, figures[1].Text))
	}
	var outcome error
	if err := d.Plan(c.ctx, options, func(err error) { outcome = err }); err != nil {
		return err
	}
	for job := range work {
		job()
		if _, running := d.Planning(); !running {
			break
		}
	}
	return outcome
}

func (p *planCommand) save(c *console, d *desk.Desk) error {
	l, board, sheets := c.language, d.Board(), filepath.Join(p.Out, desk.SheetsFile)
	lacking, err := d.SaveSheets(sheets, l)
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
	c.print(l.Say("summary.estimates"))
	c.print(l.Say("cli.sheets", "path", sheets))
	return nil
}
