package workbook

import (
	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// status reads whether the row's visit is to be made. Of several columns, the one that keeps it from that wins.
func (r *row) status() care.ListedStatus {
	status := care.ToBeMade
	for _, index := range r.table.header.indexes(colVisitStatus) {
		if said := r.statusAt(index); said != care.ToBeMade && status != care.NotToBeMade {
			status = said
		}
	}
	for _, index := range r.table.header.indexes(colCancelled) {
		isCancelled, fault := parse.CellYesNo(r.source.Cell(index))
		if isCancelled || fault != nil && r.statusAt(index) == care.NotToBeMade {
			status = care.NotToBeMade
		}
	}
	if status == care.ToBeMade && r.isMarkedCancelled() {
		return care.NotToBeMade
	}
	return status
}

// statusAt asks once about each word that it does not know.
func (r *row) statusAt(index int) care.ListedStatus {
	t := r.table
	cell := r.source.Cell(index)
	if cell.Empty() || parse.MeansNotGiven(cell) {
		return care.ToBeMade
	}
	if fault := checkCell(cell); fault != nil {
		r.failed = true
		t.report(Error, r.source.Number, t.headingAt(index), fault.Message(t.language))
		return care.ToBeMade
	}

	status, fault := parse.CellStatus(cell)
	if fault != nil {
		r.failed = true
		q := Question{Topic: AboutStatus, Column: index, Heading: t.headingAt(index), Value: cell.Shown}
		q.Message = fault.Message(t.language)
		t.ask(q, r.source.Number)
	}
	return status
}

// markedColumns are those in which people write "CANCELLED".
var markedColumns = []column{colName, colSubject, colCare, colNotes, colWindow, colFrom, colAssigned}

// isMarkedCancelled reports whether the row says in words that it is cancelled, and the user takes its word.
func (r *row) isMarkedCancelled() bool {
	t := r.table
	for _, c := range markedColumns {
		for _, index := range t.header.indexes(c) {
			text := r.source.Cell(index).Shown
			if parse.MarksCancelled(text) {
				return r.obeysMark(index, t.language.T("read.marked", "value", spreadsheet.Excerpt(text)))
			}
		}
	}
	return false
}

// obeysMark asks whether struck-out text and marks are meant. Once that is answered, it says what it does at each.
func (r *row) obeysMark(index int, finding string) bool {
	t := r.table
	q := Question{Topic: AboutStruck, Heading: t.headingAt(index), Answer: skipStruck}
	q.Message = finding + " " + t.language.T("ask.struck")
	obeys := r.decide(q) == skipStruck

	outcome := t.language.T("read.mark_ignored")
	if obeys {
		outcome = t.language.T("read.mark_obeyed")
	}
	if t.answer(AboutStruck) != "" {
		t.report(Warning, r.source.Number, q.Heading, finding+" "+outcome)
	}
	return obeys
}

// dropStruckText takes struck-out text out of the row's cells, if the user says so. It reports whether the whole row is
// struck out, and then leaves its text, which says what visit is meant.
func (r *row) dropStruckText() (isWhole bool) {
	t := r.table
	var struck []int
	whollyStruck := 0
	for index, cell := range r.source.Cells {
		if cell.Struck && t.header.columnAt(index) != "" {
			struck = append(struck, index)
		}
		if cell.Struck && cell.Unstruck == "" {
			whollyStruck++
		}
	}
	if len(struck) == 0 {
		return false
	}

	person := r.cell(t.nameColumn())
	if person.Empty() {
		person = r.cell(colSubject)
	}
	if person.Struck && person.Unstruck == "" || 2*whollyStruck > r.source.Filled() {
		return r.obeysMark(struck[0], t.language.T("read.struck_row"))
	}
	for _, index := range struck {
		cell := r.source.Cell(index)
		if r.obeysMark(index, t.language.T("read.struck_cell", "value", spreadsheet.Excerpt(cell.Shown))) {
			r.setCell(index, spreadsheet.TextCell(cell.Unstruck))
		}
	}
	return false
}
