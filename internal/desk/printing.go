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

// PrintStatus is how the day stands to the sheets that were handed out.
type PrintStatus struct {
	// At is the time of the last printing, or zero if there was none.
	At time.Time
	// Standing says that the board is the printed one, and Pending that later changes to the clinic would alter it.
	Standing, Pending bool
	// Revision is how the board differs from the sheets that the nurses hold.
	care.SheetDiff
}

// PrintStatus compares the day with the sheets that were handed out.
func (d *Desk) PrintStatus() PrintStatus {
	printing, standing := d.clinic.AsPrinted(d.date)
	if printing.At.IsZero() {
		return PrintStatus{}
	}
	pending := standing && !d.clinic.Over(d.date) && !d.live.PrintsAs(d.board)
	return PrintStatus{At: printing.At, Standing: standing, Pending: pending, SheetDiff: d.clinic.Outstanding(d.board)}
}

// SaveSheets writes the route sheets of the day, and hands none out. It returns the characters that could not be
// printed.
func (d *Desk) SaveSheets(path string, l *i18n.Language, options routesheet.Options) (lacking []rune, err error) {
	return SaveSheets(path, d.clinic.Versioned(d.board), l, options)
}

// SaveSheets writes the route sheets of a board.
func SaveSheets(path string, board *care.Board, l *i18n.Language, options routesheet.Options) (lacking []rune, err error) {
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
	if err := d.HandOut(options.Without...); err != nil {
		return nil, errors.Join(err, os.Remove(path))
	}
	return lacking, nil
}

// HandOut records that the nurses, save some, hold their sheets of the day as it is shown. That is no step to undo,
// since paper cannot be taken back.
func (d *Desk) HandOut(without ...care.NurseID) error {
	board := d.clinic.Versioned(d.board)
	change := d.edit(func(e *care.Edit) { e.RecordPrinting(board, d.Now(), without...) })
	if err := d.commit(change, d.date); err != nil {
		return err
	}
	d.lastHandOut = &change
	if !d.PrintStatus().Pending {
		delete(d.disturbed, d.date) // the user has accepted the day as it is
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
		if err := d.commit(handOut.Reversed(), d.date); err != nil {
			return err
		}
		d.lastHandOut = nil
		d.OnChange()
		return nil
	}
}
