package desk

import (
	"errors"
	"io"
	"path/filepath"

	"tournee/internal/i18n"
	"tournee/internal/workbook"
	"tournee/solver/model"
)

// The files that a plan is saved as.
const (
	SheetsFile   = "route-sheets.pdf"
	WorkbookFile = "plan.xlsx"
	problemFile  = "problem.json"
	planFile     = "plan.json"
)

// SaveClinic writes the patients, nurses, sectors and settings as a workbook, under a name that is free.
func (d *Desk) SaveClinic(path string, l *i18n.Language) (string, error) {
	path = FreeName(path, ".xlsx")
	return path, writeFile(path, func(w io.Writer) error { return workbook.WriteClinic(w, d.clinic, l) })
}

// SaveWorkbook writes the plan of the day for Excel.
func (d *Desk) SaveWorkbook(path string, l *i18n.Language) error {
	return writeFile(path, func(w io.Writer) error { return workbook.WritePlan(w, d.shown.board, l) })
}

// SaveProblem writes the day's problem and plan files in a folder.
func (d *Desk) SaveProblem(folder string) error {
	problem, err := d.shown.model.Problem()
	if err != nil {
		return err
	}
	writeProblem := func(w io.Writer) error { return model.WriteProblem(w, problem) }
	writePlan := func(w io.Writer) error { return model.WritePlan(w, d.shown.model.Timed()) }
	return errors.Join(
		writeFile(filepath.Join(folder, problemFile), writeProblem),
		writeFile(filepath.Join(folder, planFile), writePlan),
	)
}

// SaveBlank writes a workbook to fill in, under a name that is free.
func SaveBlank(path string, l *i18n.Language) (string, error) {
	path = FreeName(path, ".xlsx")
	return path, writeFile(path, func(w io.Writer) error { return workbook.WriteBlank(w, l) })
}
