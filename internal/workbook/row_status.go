package workbook

import (
	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// statusReader reads what says that a row is not meant: its status, a mark in words, or struck-out text.
type statusReader struct{ row *row }

// status reads whether the row's visit is to be made. Of several columns, the one that keeps it from that wins.
func (reader statusReader) status() care.ListedStatus {
	r := reader.row
	status := care.ToBeMade
	for _, index := range r.table.header.indexes(colVisitStatus) {
		if said := reader.statusAt(index); said != care.ToBeMade && !status.CallsOff() {
			status = said
		}
	}
	for _, index := range r.table.header.indexes(colCancelled) {
		isCancelled, fault := parse.CellYesNo(r.source.Cell(index))
		if fault != nil {
			status = max(status, reader.statusAt(index))
		} else if isCancelled && !status.CallsOff() {
			status = care.NotToBeMade
		}
	}

	switch {
	case status != care.ToBeMade:
		return status
	case r.section.treatment == statusNotToBeMade:
		return care.NotToBeMade
	}
	return reader.markedStatus()
}

// statusAt reads a cell of statuses, and asks once about each that it does not know.
func (reader statusReader) statusAt(index int) care.ListedStatus {
	r := reader.row
	t := r.table
	cell := r.source.Cell(index)
	if cell.Empty() || parse.MeansNotGiven(cell) {
		return care.ToBeMade
	}
	if fault := checkCell(cell); fault != nil {
		r.failed = true
		r.reportAt(Error, t.headingAt(index), fault.Message(t.language))
		return care.ToBeMade
	}

	status, fault := parse.CellStatus(cell)
	if fault != nil {
		return reader.askStatus(index, fault.Message(t.language))
	}
	return status
}

// statusesByAnswer gives the meaning of each answer to [AboutStatus].
var statusesByAnswer = map[Answer]care.ListedStatus{
	statusToBeMade:    care.ToBeMade,
	statusNotToBeMade: care.NotToBeMade,
	statusAlreadyMade: care.AlreadyMade,
}

// askStatus gives what the user says of a cell's text. Without an answer, the row fails.
func (reader statusReader) askStatus(index int, message string) care.ListedStatus {
	r := reader.row
	text := r.source.Cell(index).Shown
	answer := r.decide(Question{Topic: AboutStatus, Heading: r.table.headingAt(index), Value: text, Message: message})
	r.failed = r.failed || answer == ""
	return statusesByAnswer[answer]
}

// markedColumns are those in which people write "CANCELLED".
var markedColumns = []column{colName, colSubject, colCare, colNotes, colWindow, colFrom, colAssigned}

// markedStatus reads what the row says in words, as far as the user takes its word.
func (reader statusReader) markedStatus() care.ListedStatus {
	l := reader.row.table.language
	if index, finding := reader.findMark(parse.MarkedCancelled); index >= 0 {
		if isObeyed := reader.obeysMark(index, finding); isObeyed {
			return care.NotToBeMade
		}
	}
	if index, finding := reader.findMark(parse.MarkedDoubtful); index >= 0 {
		return reader.askStatus(index, finding+" "+l.T("ask.marked"))
	}
	return care.ToBeMade
}

// findMark gives the first column that has a mark, or -1, and a sentence that quotes it.
func (reader statusReader) findMark(mark parse.Mark) (index int, finding string) {
	t := reader.row.table
	for _, c := range markedColumns {
		for _, index := range t.header.indexes(c) {
			if text := reader.row.source.Cell(index).Shown; text != "" && parse.MarkIn(text) == mark {
				return index, t.language.T("read.marked", "value", spreadsheet.Excerpt(text))
			}
		}
	}
	return -1, ""
}

// obeysMark asks whether struck-out text and marks are meant. Once that is answered, it says what it does at each.
func (reader statusReader) obeysMark(index int, finding string) bool {
	r := reader.row
	t := r.table
	q := Question{Topic: AboutStruck, Heading: t.headingAt(index), Answer: skipStruck}
	q.Message = finding + " " + t.language.T("ask.struck")
	obeys := r.decide(q) == skipStruck

	outcome := t.language.T("read.mark_ignored")
	if obeys {
		outcome = t.language.T("read.mark_obeyed")
	}
	if t.givenAnswer(q) != "" {
		t.report(Warning, r.source.Number, q.Heading, finding+" "+outcome)
	}
	return obeys
}

// dropStruckText takes struck-out text out of the row's cells, if the user says so. It reports whether the whole row is
// struck out, and then leaves its text, which says what visit is meant.
func (reader statusReader) dropStruckText() (isWhole bool) {
	r := reader.row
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
		return reader.obeysMark(struck[0], t.language.T("read.struck_row"))
	}
	for _, index := range struck {
		cell := r.source.Cell(index)
		finding := t.language.T("read.struck_cell", "value", spreadsheet.Excerpt(cell.Shown))
		if isObeyed := reader.obeysMark(index, finding); isObeyed {
			r.setCell(index, spreadsheet.TextCell(cell.Unstruck))
		}
	}
	return false
}
