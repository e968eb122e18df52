package main

import (
	"errors"
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/workbook"
)

// dayFlags say which day is worked on.
type dayFlags struct {
	Files  []string  `arg:"" optional:"" name:"file" help:"${help_files}"`
	Sample bool      `help:"${help_sample}"`
	Date   care.Date `help:"${help_date}" placeholder:"YYYY-MM-DD"`
	Data   string    `help:"${help_data}" placeholder:"CLINIC"`
	listFlags
	mapFlags
}

// open gives a desk that has taken the map and the lists. The caller closes it, unless there is an error.
func (p *dayFlags) open(c *console) (d workplace, err error) {
	l := c.language
	if p.Sample == (len(p.Files) > 0 || p.Data != "") {
		return d, usageError(l.T("cli.files_or_sample"))
	}
	d, err = openDesk(c, p.Data, p.Date)
	if err != nil {
		return d, err
	}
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
		d.close(c)
	}
	return d, err
}

func (p *dayFlags) importFiles(c *console, d *desk.Desk, reading *workbook.ParsedFiles) error {
	l := c.language
	asked := d.Date()
	if dates := reading.List.Dates(asked); len(dates) > 0 && !slices.Contains(dates, asked) && (p.Date != 0 || len(dates) > 1) && !reading.Failed() {
		return errors.New(l.T("cli.other_dates", "date", asked.String(), "first", dates[0].String(), "last", dates[len(dates)-1].String()))
	}
	if _, err := importList(c, d, reading, desk.Intake{Whole: true}); err != nil {
		return err
	}
	if others := len(reading.List.Visits) - d.Board().Summary().Visits; others > 0 {
		c.tell(l.Count("cli.other_days", others))
	}
	return nil
}

// await starts some search, and works as the desk's window until that is done.
func (d workplace) await(c *console, start func(done func(error)) error) error {
	bar := newProgress(c)
	defer bar.end()
	defer func() { d.OnChange = func() {} }()
	d.OnChange = func() {
		done, _ := d.Planning()
		figures := describe.Summary(c.language, d.Board())
		bar.show(done, i18n.Line(figures[0].Text, figures[1].Text))
	}
	var outcome error
	if err := start(func(err error) { outcome = err }); err != nil {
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
