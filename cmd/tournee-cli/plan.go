package main

import (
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
	Calls    bool             `help:"${help_calls}"`
	Draft    bool             `help:"${help_draft}"`
	searchFlags
}

func (cmd *planCommand) Run(c *console) error {
	options, err := cmd.solverOptions(c)
	if err != nil {
		return err
	}
	if err := cmd.checkKeepsInputs(c); err != nil {
		return err
	}

	w, err := cmd.openDay(c)
	if err != nil {
		return err
	}
	defer w.close()
	// A folder that cannot be made is better known before the search than after.
	if err := os.MkdirAll(cmd.Out, 0o700); err != nil {
		return err
	}

	revision := w.desk.Revision()
	err = w.awaitSearch(func(done func(error)) error { return w.desk.Plan(c.ctx, options, done) })
	if err != nil {
		return err
	}

	err = cmd.writeResults(c, w.desk)
	// Planning stores its plan, which a draft must not leave behind.
	if cmd.Draft && w.desk.Revision() != revision {
		err = errors.Join(err, w.desk.Undo())
	}
	return err
}

// checkKeepsInputs refuses to write the plan's workbook over a list that the plan comes from.
func (cmd *planCommand) checkKeepsInputs(c *console) error {
	output, err := os.Stat(filepath.Join(cmd.Out, desk.WorkbookFile))
	if err != nil {
		return nil // there is nothing to write over
	}
	for _, path := range cmd.Files {
		if input, err := os.Stat(path); err == nil && os.SameFile(input, output) {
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

// writeResults writes the files of the plan, and prints its summary.
func (cmd *planCommand) writeResults(c *console, d *desk.Desk) error {
	l := c.language
	board := d.Board()
	sheetsPath := filepath.Join(cmd.Out, desk.SheetsFile)
	writeSheets := d.Print
	if cmd.Draft {
		writeSheets = d.SaveSheets
	}

	options := routesheet.Options{Paper: cmd.Paper, Codes: cmd.QR, Initials: cmd.Initials, CallList: cmd.Calls}
	lacking, sheetsErr := writeSheets(sheetsPath, l, options)
	workbookErr := d.SaveWorkbook(filepath.Join(cmd.Out, desk.WorkbookFile), l)
	problemErr := d.SaveProblem(cmd.Out)
	if err := errors.Join(sheetsErr, workbookErr, problemErr); err != nil {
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
	c.print(l.T("cli.sheets", "path", sheetsPath))
	return nil
}
