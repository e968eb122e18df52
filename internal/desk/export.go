package desk

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"tournee/internal/care"
	"tournee/internal/sheets"
	"tournee/internal/store"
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

// Print writes the route sheets of the day, and keeps the plan as printed. That is no step to undo: paper
// cannot be taken back. It returns the characters that could not be printed.
func (d *Desk) Print(path string, l *words.Language, options sheets.Options) (lacking []rune, err error) {
	board := d.clinic.Versioned(d.board)
	if lacking, err = SaveSheets(path, board, l, options); err != nil {
		return nil, err
	}
	if err := d.settle(d.edit(func(e *care.Edit) { e.RecordPrinting(board, d.Now(), options.Without...) }), d.date); err != nil {
		return nil, errors.Join(err, os.Remove(path))
	}
	d.OnChange()
	return lacking, nil
}

// SaveSheets writes the route sheets of a board.
func SaveSheets(path string, board *care.Board, l *words.Language, options sheets.Options) (lacking []rune, err error) {
	err = writeFile(path, func(w io.Writer) error {
		lacking, err = sheets.Write(w, board, l, options)
		return err
	})
	return lacking, err
}

// Paper is how the day stands to its last printing.
type Paper struct {
	// At is zero if the day was never printed.
	At time.Time
	// Standing says that the board is the printed one.
	Standing bool
	// Revision is what the clinic as it is now would change.
	care.Revision
}

// Paper compares the day with its last printing.
func (d *Desk) Paper() Paper {
	printing, standing := d.clinic.AsPrinted(d.date)
	if printing.At.IsZero() {
		return Paper{}
	}
	return Paper{printing.At, standing, d.live.Since(&printing.Board)}
}

// SaveClinic writes the patients, nurses, sectors and settings as a workbook, under a name that is free.
func (d *Desk) SaveClinic(path string, l *words.Language) (string, error) {
	path = FreeName(path, ".xlsx")
	return path, writeFile(path, func(w io.Writer) error { return workbook.WriteClinic(w, d.clinic, l) })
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
	plan := d.workday.Timed()
	return errors.Join(
		writeFile(filepath.Join(folder, problemFile), func(w io.Writer) error { return model.WriteProblem(w, problem) }),
		writeFile(filepath.Join(folder, planFile), func(w io.Writer) error { return model.WritePlan(w, plan) }),
	)
}

// SaveBlank writes a workbook to fill in, under a name that is free.
func SaveBlank(path string, l *words.Language) (string, error) {
	path = FreeName(path, ".xlsx")
	return path, writeFile(path, func(w io.Writer) error { return workbook.WriteBlank(w, l) })
}

// FreeName numbers a name that is taken, since what has it may be something that she has worked on.
func FreeName(path, extension string) string {
	stem := strings.TrimSuffix(path, extension)
	path = stem + extension
	for number := 2; exists(path); number++ {
		path = fmt.Sprintf("%s (%d)%s", stem, number, extension)
	}
	return path
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// writeFile makes a file, and its folder, private to the user.
func writeFile(path string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return store.WriteFile(path, 0o600, write)
}
