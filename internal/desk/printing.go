package desk

import (
	"errors"
	"io"
	"os"
	"time"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/routesheet"
)

// PrintStatus is how the day compares with the sheets that were handed out.
type PrintStatus struct {
	// At is the time of the last printing, or zero if there was none.
	At time.Time
	// Standing reports that the board is the printed one, and Pending that later changes to the clinic would alter it.
	Standing, Pending bool
	// SheetDiff is how the board differs from the sheets that the nurses hold.
	care.SheetDiff
}

// PrintStatus compares the day with the sheets that were handed out.
func (d *Desk) PrintStatus() PrintStatus {
	shown := d.shown
	printing, standing := d.clinic.AsPrinted(shown.date)
	if printing.At.IsZero() {
		return PrintStatus{}
	}
	return PrintStatus{
		At:        printing.At,
		Standing:  standing,
		Pending:   standing && !d.clinic.Over(shown.date) && !shown.live.PrintsAs(shown.board),
		SheetDiff: d.clinic.Outstanding(shown.board),
	}
}

// SaveSheets writes the route sheets of the day, and hands none out. It returns the characters that could not be
// printed.
func (d *Desk) SaveSheets(path string, l *i18n.Language, options routesheet.Options) (lacking []rune, err error) {
	return SaveSheets(path, forPaper(d.clinic, d.shown.board, options), l, options)
}

// forPaper adds to a board what only paper shows: what has changed since the last sheets, and the call list.
func forPaper(clinic *care.Clinic, board *care.Board, options routesheet.Options) *care.Board {
	versioned := clinic.Versioned(board)
	if options.CallList {
		versioned.Calls = care.CallList(clinic, board)
	}
	return versioned
}

// SaveSheets writes the route sheets of a board.
func SaveSheets(
	path string, board *care.Board, l *i18n.Language, options routesheet.Options,
) (lacking []rune, err error) {
	err = writeFile(path, func(w io.Writer) error {
		lacking, err = routesheet.Write(w, board, l, options)
		return err
	})
	return lacking, err
}

// Print writes the route sheets of the day, and hands them out.
func (d *Desk) Print(path string, l *i18n.Language, options routesheet.Options) (lacking []rune, err error) {
	lacking, err = d.SaveSheets(path, l, options)
	if err != nil {
		return nil, err
	}
	if err := d.HandOut(options); err != nil {
		return nil, errors.Join(err, os.Remove(path))
	}
	return lacking, nil
}

// HandOut records that the pages which the options print are in use, for the day as it is shown. That is no step to
// undo, since paper cannot be taken back.
func (d *Desk) HandOut(options routesheet.Options) error {
	board := forPaper(d.clinic, d.shown.board, options)
	change := d.edit(func(e *care.Edit) { e.RecordPrinting(board, d.Now(), options.Without...) })
	if err := d.commit(change, d.shown.date); err != nil {
		return err
	}
	d.lastHandOut = &change
	if !d.PrintStatus().Pending {
		d.watcher.accept(d.shown.date)
	}
	d.OnChange()
	return nil
}

// Retraction returns a function that takes back the hand-out just made, for sheets that never reached a printer.
// It does nothing after another hand-out or an erasure.
func (d *Desk) Retraction() func() error {
	handOut := d.lastHandOut
	return func() error {
		if handOut == nil || handOut != d.lastHandOut {
			return nil
		}
		d.readClock()
		d.clinic.Apply(handOut.Reversed())
		if err := d.commit(handOut.Reversed(), d.shown.date); err != nil {
			return err
		}
		d.lastHandOut = nil
		d.OnChange()
		return nil
	}
}
