package workbook

import (
	"testing"

	"tournee/internal/i18n"
)

// FuzzRead checks that no file causes a panic, and that no row is lost without an error.
func FuzzRead(f *testing.F) {
	for _, file := range reportFiles {
		f.Add([]byte(file.content))
	}
	f.Add([]byte(`<office:document><table name="a"><table-row number-rows-repeated="2">` +
		`<table-cell number-rows-spanned="2" time-value="PT8H"><p>Name</p></table-cell>` +
		`</table-row></table></office:document>`))
	f.Add([]byte("Nom,Jours,Durée,Date,De,Sauf le\n" +
		"Ann,lun au ven,1h15,3 mars 2027,8h-10h,2027-03-05\n" +
		`"a""",every 2 days,0.5,03/04/27,PM`))

	f.Fuzz(func(t *testing.T, data []byte) {
		file := File{Name: "list", Data: data}
		// Read would report a panic as a damaged file.
		if _, fault := openFile(file, ""); fault != nil && fault.Panic != nil {
			t.Fatal(fault.Panic)
		}

		parsed := Read(i18n.French, file)
		parsed.VerifyAlone()
		for _, preview := range parsed.Previews() {
			showPreview(preview)
		}

		records := len(parsed.List.Visits) + len(parsed.List.Roster) + len(parsed.List.Nurses)
		if rows := countPeopleRows(parsed); records < rows && !parsed.Failed() {
			t.Errorf("%d rows give only %d records, and no error", rows, records)
		}
	})
}

// showPreview asks what the import screen would ask first.
func showPreview(preview Preview) {
	const maxCells = 200
	rows, columns := preview.Size()
	for i := range min(rows*columns, maxCells) {
		preview.Cell(i/columns, i%columns)
	}
	preview.RowSummary()
}

// countPeopleRows counts the rows of visits, patients and nurses that are not left out on purpose.
func countPeopleRows(parsed *ParsedFiles) int {
	rows := 0
	for _, table := range parsed.tables {
		if kind := table.header.kind; table.isKnown() && (kind == visitsTable || kind == nursesTable) {
			rows += len(table.headings.body) - len(table.fates)
		}
	}
	return rows
}
