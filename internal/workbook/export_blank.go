package workbook

import (
	"io"
	"strings"

	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// WriteBlank writes a workbook with the headings of the three main tables, and a sheet on how to fill it in.
func WriteBlank(w io.Writer, l *i18n.Language) error {
	book := spreadsheet.NewWriter()
	for _, kind := range []tableKind{visitsTable, nursesTable, clinicTable} {
		book.AddSheet(l.T(schemas[kind].name), headingsOf(l, schemas[kind].usual...), nil)
	}

	var help [][]spreadsheet.Entry
	for line := range strings.Lines(l.T("blank.help")) {
		help = append(help, []spreadsheet.Entry{spreadsheet.TextEntry(strings.TrimSpace(line))})
	}
	book.AddSheet(l.T("blank.sheet"), []string{l.T("blank.title")}, help)
	return book.Finish(w)
}
