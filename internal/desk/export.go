package desk

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"tournee/internal/i18n"
	"tournee/internal/store"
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
	return writeFile(path, func(w io.Writer) error { return workbook.WritePlan(w, d.board, l) })
}

// SaveProblem writes the day's problem and plan files in a folder.
func (d *Desk) SaveProblem(folder string) error {
	problem, err := d.workday.Problem()
	if err != nil {
		return err
	}
	plan := d.workday.Timed()
	return errors.Join(
		writeFile(filepath.Join(folder, problemFile), func(w io.Writer) error { return model.WriteProblem(w, problem) }),
		writeFile(filepath.Join(folder, planFile), func(w io.Writer) error { return model.WritePlan(w, plan) }),
	)
}

// SaveBlank writes a workbook to fill in, under a name that is free.
func SaveBlank(path string, l *i18n.Language) (string, error) {
	path = FreeName(path, ".xlsx")
	return path, writeFile(path, func(w io.Writer) error { return workbook.WriteBlank(w, l) })
}

// FreeName numbers a name that is taken, since what has it may be something that she has worked on.
func FreeName(path, extension string) string {
	stem := strings.TrimSuffix(path, extension)
	path = stem + extension
	for number := 2; store.Exists(path); number++ {
		path = fmt.Sprintf("%s (%d)%s", stem, number, extension)
	}
	return path
}

// writeFile makes a file, and its folder, private to the user.
func writeFile(path string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return store.WriteFile(path, write)
}
