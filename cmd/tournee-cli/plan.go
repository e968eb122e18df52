package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/routesheet"
)

type planCommand struct {
	dayFlags
	Out      string           `required:"" help:"${help_out}" placeholder:"DIR"`
	Paper    routesheet.Paper `help:"${help_paper}" enum:",letter,a4" default:"" placeholder:"letter|a4"`
	QR       bool             `name:"qr" help:"${help_qr}"`
	Initials bool             `help:"${help_initials}"`
	Draft    bool             `help:"${help_draft}"`
	searchFlags
}

func (p *planCommand) Run(c *console) error {
	options, err := p.options(c)
	err = cmp.Or(err, p.spareInput(c))
	if err != nil {
		return err
	}
	d, err := p.open(c)
	if err != nil {
		return err
	}
	defer d.close(c)
	// A folder that cannot be made is better known before the search than after.
	if err := os.MkdirAll(p.Out, 0o700); err != nil {
		return err
	}
	revision := d.Revision()
	if err := d.await(c, func(done func(error)) error { return d.Plan(c.ctx, options, done) }); err != nil {
		return err
	}
	err = p.save(c, d.Desk)
	if p.Draft && revision != d.Revision() {
		err = errors.Join(err, d.Undo())
	}
	return err
}

// spareInput refuses to write the plan's workbook over the list that it comes from.
func (p *planCommand) spareInput(c *console) error {
	written, err := os.Stat(filepath.Join(p.Out, desk.WorkbookFile))
	for _, path := range p.Files {
		if read, readErr := os.Stat(path); err == nil && readErr == nil && os.SameFile(read, written) {
			return usageError(c.language.T("cli.would_replace", "path", path))
		}
	}
	return nil
}

// printChecks names no patient and no care, since output is often kept as a log. The sheets have the rest.
func printChecks(c *console, checks []care.Check) {
	l := c.language
	if len(checks) > 0 {
		c.print(describe.CheckSummary(l, checks))
	}
	for _, check := range checks {
		c.print(describe.CheckForLog(l, check))
	}
}

func (p *planCommand) save(c *console, d *desk.Desk) error {
	l := c.language
	board := d.Board()
	path := filepath.Join(p.Out, desk.SheetsFile)
	write := d.Print
	if p.Draft {
		write = d.SaveSheets
	}
	lacking, err := write(path, l, routesheet.Options{Paper: p.Paper, Codes: p.QR, Initials: p.Initials})
	if err := errors.Join(err, d.SaveWorkbook(filepath.Join(p.Out, desk.WorkbookFile), l), d.SaveProblem(p.Out)); err != nil {
		return err
	}
	if len(lacking) > 0 {
		c.tell(l.T("sheet.lacking", "characters", string(lacking)))
	}
	c.print(i18n.Line(i18n.Capital(l.Date(board.Date)), board.Settings.Name))
	c.print(describe.SummaryLine(l, board))
	printChecks(c, board.Checks())
	if d.Day().ImportedPlan != nil {
		printComparison(c, d, board)
	}
	c.print(describe.Estimates(l, board))
	c.print(l.T("cli.sheets", "path", path))
	return nil
}
