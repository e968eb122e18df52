package workbook

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// This file reads the texts of a visit that may stand in several columns.

// careName joins the row's cares. Under the name of a group, a tick stands for its column's heading.
func (reader visitReader) careName() string {
	r := reader.row
	t := r.table
	var names []string
	for _, index := range t.header.indexes(colCare) {
		name := r.textAt(index)
		isTicked, fault := parse.CellYesNo(r.source.Cell(index))
		switch isTick := fault == nil && t.headings.lower.Number != 0; {
		case isTick && isTicked:
			names = append(names, t.headings.subheading(index))
		case !isTick && name != "" && !slices.Contains(names, name):
			names = append(names, name)
		}
	}
	return strings.Join(names, " + ")
}

// notes joins the row's notes. A code for the door keeps its heading, without which it would be a bare number.
func (reader visitReader) notes() string {
	r := reader.row
	t := r.table
	var notes []string
	for _, index := range t.header.indexes(colNotes) {
		note := r.multilineTextAt(index)
		if note != "" && !hasWord(r.source.Cell(index)) && !t.headings.words(index).Has("notes") {
			note = t.headingAt(index) + " " + note
		}
		if note != "" {
			notes = append(notes, note)
		}
	}
	return strings.Join(notes, "\n")
}

// labelledPhone captures the number in a line such as "Tél. : 819 555-0100".
var labelledPhone = regexp.MustCompile(`(?im)^(?:t[ée]l(?:[ée]phone)?|phone)\.? ?:? *(\+?\(?\d[\d ().-]{5,}\d)`)

// phonesOf joins the numbers in all of a row's columns of phones.
func phonesOf(r *row) string { return strings.Join(r.texts(colPhone), " / ") }

// phone is the patient's. A calendar has no column for one, and keeps it in the notes.
func (reader visitReader) phone() string {
	r := reader.row
	if r.table.header.has(colPhone) || !r.table.header.has(colSubject) {
		return phonesOf(r)
	}
	notes := visitReader{r.trial()}.notes()
	if match := labelledPhone.FindStringSubmatch(notes); match != nil {
		return match[1]
	}
	return ""
}

// findDrawInNotes looks for a blood draw in the notes of a table that has no column for it. They decide only if the row
// names no care.
func (reader visitReader) findDrawInNotes(visit *importer.VisitRow) {
	r := reader.row
	t := r.table
	if t.header.has(colBlood) || !t.header.isDayList() || care.NamesADraw(visit.Care) {
		return
	}
	sentences := strings.Split(visit.Notes, ". ")
	if !slices.ContainsFunc(sentences, care.NamesADraw) {
		return
	}

	excerpt := spreadsheet.Excerpt(visit.Notes)
	if visit.Care != "" {
		r.warn(colNotes, t.language.T("read.draw_in_notes", "value", excerpt))
		return
	}
	visit.Blood = true
	r.warn(colNotes, t.language.T("read.draw_by_notes", "value", excerpt))
}
