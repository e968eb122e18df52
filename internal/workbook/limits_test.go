package workbook

import (
	"archive/zip"
	"bytes"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// zipOnePart makes a zip file that holds one part.
func zipOnePart(name, content string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	part := fixture.Must(archive.Create(name))
	fixture.Must(part.Write([]byte(content)))
	return fixture.Must(&file, archive.Close()).String()
}

// oversizedFile is past a limit, which its refusal must name.
type oversizedFile struct {
	name, content, limit string
}

func oversizedFiles() []oversizedFile {
	xlsx := func(rows string) string {
		return zipOnePart("xl/worksheets/sheet1.xml", "<sheetData>"+rows+"</sheetData>")
	}
	ods := func(repeats string) string {
		row := `<table-row ` + repeats + `><table-cell ` + repeats + `><p>x</p></table-cell></table-row>`
		return zipOnePart("content.xml", `<?xml?><table>`+row+`</table>`)
	}
	xlsxRow := "<row>" + strings.Repeat("<c><v>1</v></c>", 20) + "</row>"
	const csvRow = "Ann Example,20,a,b,c,d,e,f,g,h,i,j,k,l,m,n\n"

	return []oversizedFile{
		{name: "unpacked", content: xlsx(strings.Repeat(" ", spreadsheet.MaxUnpackedBytes)), limit: "over 100 MB"},
		{name: "xlsx rows", content: xlsx(strings.Repeat(xlsxRow, spreadsheet.MaxRows+1)), limit: "100000 rows"},
		{name: "xlsx columns", content: xlsx(`<row><c r="IW1"><v>1</v></c></row>`), limit: "256 columns"},
		{name: "ods rows", content: ods(`number-rows-repeated="99999999999"`), limit: "100000 rows"},
		{name: "ods columns", content: ods(`number-columns-repeated="99999999999"`), limit: "256 columns"},
		{
			name:    "csv rows",
			content: "Name,Duration\n" + strings.Repeat(csvRow, spreadsheet.MaxRows),
			limit:   "100000 rows",
		},
		{name: "csv cells", content: strings.Repeat(strings.Repeat("a,", 200)+"\n", 40_000), limit: "2500000 cells"},
		{name: "csv columns", content: strings.Repeat("a,", 9_000_000), limit: "256 columns"},
		{name: "cell", content: "Name,Duration\n" + strings.Repeat("x", 15<<20) + ",20", limit: "4000 characters"},
	}
}

func TestPastALimitTheRefusalNamesIt(t *testing.T) {
	for _, file := range oversizedFiles() {
		t.Run(file.name, func(t *testing.T) {
			parsed := readString(file.content)
			if !parsed.Failed() || !strings.Contains(parsed.Problems[0].Message, file.limit) {
				t.Errorf("got the problems %.300v, want an error with %q", parsed.Problems, file.limit)
			}
		})
	}
}

// BenchmarkRefusal also reports all that is allocated, which bounds the memory held.
func BenchmarkRefusal(b *testing.B) {
	for _, file := range oversizedFiles() {
		b.Run(file.name, func(b *testing.B) {
			b.ReportAllocs()
			data := []byte(file.content)
			for b.Loop() {
				Read(i18n.English, File{Name: file.name, Data: data})
				runtime.GC()
			}
		})
	}
}

func BenchmarkRead(b *testing.B) {
	for _, visits := range []int{9_999, 99_990} {
		data := xlsxList(b, visits)
		b.Run(strconv.Itoa(visits), func(b *testing.B) {
			for b.Loop() {
				parsed := Read(i18n.English, File{Name: "list.xlsx", Data: data})
				parsed.VerifyAlone()
				if got := len(parsed.List.Visits); got != visits {
					b.Fatalf("got %d visits, want %d: %.500v", got, visits, parsed.Problems)
				}
			}
		})
	}
}
