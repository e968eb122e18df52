package desk

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"tournee/internal/sheets"
	"tournee/internal/words"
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

// SaveSheets writes the route sheets of the day. It returns the characters that could not be printed.
func (d *Desk) SaveSheets(path string, l *words.Language) (lacking []rune, err error) {
	err = writeFile(path, func(w io.Writer) error {
		lacking, err = sheets.Write(w, d.board, l)
		return err
	})
	return lacking, err
}

// SaveWorkbook writes the plan of the day for Excel.
func (d *Desk) SaveWorkbook(path string, l *words.Language) error {
	return writeFile(path, func(w io.Writer) error { return workbook.WritePlan(w, d.board, l) })
}

// SaveProblem writes the day's problem and plan files in a folder.
func (d *Desk) SaveProblem(folder string) error {
	problem, err := d.workday.Problem()
	if err != nil {
		return err
	}
	plan := d.workday.Timed(d.clinic.Day(d.date).Plan)
	return errors.Join(
		writeFile(filepath.Join(folder, problemFile), func(w io.Writer) error { return model.WriteProblem(w, problem) }),
		writeFile(filepath.Join(folder, planFile), func(w io.Writer) error { return model.WritePlan(w, plan) }),
	)
}

// SaveBlank writes a workbook to fill in, and returns where. It never replaces a file, which may be
// one that she has filled in since: it numbers the name instead.
func SaveBlank(path string, l *words.Language) (string, error) {
	stem := strings.TrimSuffix(path, ".xlsx")
	path = stem + ".xlsx"
	for number := 2; exists(path); number++ {
		path = fmt.Sprintf("%s (%d).xlsx", stem, number)
	}
	return path, writeFile(path, func(w io.Writer) error { return workbook.WriteBlank(w, l) })
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// writeFile makes a file, and its folder, private to the user. A failure leaves whole the file that
// was there.
func writeFile(path string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".tournee-*")
	if err != nil {
		return aboutPath(err, path)
	}
	_, err = content.WriteTo(draft)
	if err = errors.Join(err, draft.Sync(), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		return errors.Join(aboutPath(err, path), os.Remove(draft.Name()))
	}
	return nil
}

// aboutPath names the file that she asked for, in place of its draft.
func aboutPath(err error, path string) error {
	if failed, ok := errors.AsType[*os.PathError](err); ok {
		return &os.PathError{Op: "write", Path: path, Err: failed.Err}
	}
	return err
}
