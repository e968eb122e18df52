package spreadsheet

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tournee/internal/fixture"
)

// formatCases hold what LibreOffice shows too, in American English. It differs only on the computer's own format of
// time, which a file calls F400 or x-systime.
var formatCases = []struct{ code, stored, shown string }{
	{`[<=9999999]###\-####;\(###\)\ ###\-####`, "4185550123", "(418) 555-0123"},
	{`[<=9999999]###\-####;\(###\)\ ###\-####`, "5550123", "555-0123"},
	{`[>=1000]0" big";[=1]"one";0" small"`, "1", "one"},
	{`[>=1000]0" big";[=1]"one";0" small"`, "12", "12 small"},
	{`0#" "##" "##" "##" "##`, "145550123", "01 45 55 01 23"},
	{`00\.00\.00`, "1234567", "123.45.67"},
	{`"P-"000\/00`, "417", "P-004/17"},
	{`00\:00`, "915", "09:15"},
	{`0\h00`, "1405", "14h05"},
	{`0\ \m\i\n`, "25", "25 min"},
	{`#,##0.00`, "1234567.895", "1,234,567.90"},
	{`0.00`, "1.005", "1.01"},
	{`0.00`, "-71.9", "-71.90"},
	{`0.0#`, "3", "3.0"},
	{`.00`, "12.5", "12.50"},
	{`#.0`, "0.25", ".3"},
	{`0.0,,"M"`, "12200000", "12.2M"},
	{`0%`, "0.286", "29%"},
	{`0;(0);"none"`, "-4", "(4)"},
	{`0;(0);"none"`, "0", "none"},
	{`[Red]0_);[Blue]-0`, "-4", "-4"},
	{`#,##0.00\ [$€-40C]`, "12", "12.00 €"},
	{`General" km"`, "2.5", "2.5 km"},
	{`@`, "12", "12"},
	{`0.00E+00`, "99999", "1.00E+05"},
	{`##0.0E+0`, "0.0123", "12.3E-3"},
	{`# ?/?`, "1.75", "1 3/4"},
	{`# ?/?`, "2", "2"},
	{`?/8`, "0.5", "4/8"},
	{`[m]`, "0.0173611111111111", "25"},
	{`[mm]" min"`, "0.00347222222222222", "05 min"},
	{`[h]:mm`, "1.0625", "25:30"},
	{`[s]`, "0.001388888888888889", "120"},
	{`h" h "mm;@`, "0.385416666666667", "9 h 15"},
	{`h\ \h`, "0.625", "15 h"},
	{`h:mm AM/PM`, "0.5", "12:00 PM"},
	{`[$-F400]h:mm:ss\ AM/PM`, "0.885416666666667", "9:15:00 PM"},
	{`[$-x-systime]h:mm:ss\ AM/PM`, "0.885416666666667", "9:15:00 PM"},
	{`mm:ss.0`, "0.00071412037", "01:01.7"},
	{`dd/mm/yyyy\ hh:mm`, "46115.75", "03/04/2026 18:00"},
	{`ddd\ d\ mmm\ yy`, "46115", "Fri 3 Apr 26"},
	{`[$-C0C]dddd\ d\ mmmm\ yyyy`, "46115", "vendredi 3 avril 2026"},
}

func formattedXLSX(code, kind, stored string) []byte {
	styles := `<numFmts><numFmt numFmtId="170" formatCode="` + html.EscapeString(code) + `"/></numFmts>` +
		`<cellXfs><xf/><xf numFmtId="170"/></cellXfs>`
	return xlsxOf(styles, "", `<row><c s="1" t="`+kind+`"><v>`+stored+`</v></c></row>`)
}

func formattedXLS(code, stored string) []byte {
	globals := slices.Concat(record(recordFormat, words(170), wideString(code)), record(recordXF, words(0, 170)))
	number := floatBytes(fixture.Must(strconv.ParseFloat(stored, 64)))
	return workbookStream(globals, worksheet(record(recordNumber, words(0, 0, 0), number)))
}

func formattedXML(code, kind, stored string) []byte {
	return []byte(`<Workbook><Style ID="s"><NumberFormat Format="` + html.EscapeString(code) + `"/></Style>` +
		`<Worksheet><Row><Cell StyleID="s"><Data Type="` + kind + `">` + stored + `</Data></Cell></Row></Worksheet>` +
		`</Workbook>`)
}

func TestAPlainNumberInATimeFormatKeepsItsValue(t *testing.T) {
	file := xlsxOf(`<cellXfs><xf numFmtId="20"/></cellXfs>`, "", `<row><c><v>9</v></c></row>`)
	checkCells(t, file, Cell{Shown: "00:00", Stored: "9"})
}

func TestFormatsThatRepeatTextPastTheLimitAreRefused(t *testing.T) {
	cell := `<c t="s" s="1"><v>0</v></c>`
	styles := `<numFmts><numFmt numFmtId="170" formatCode="` + strings.Repeat("@", 1000) + `"/></numFmts>` +
		`<cellXfs><xf/><xf numFmtId="170"/></cellXfs>`
	text := "<si><t>" + strings.Repeat("x", MaxCellLength) + "</t></si>"
	_, fault := Open("list", xlsxOf(styles, text, "<row>"+strings.Repeat(cell, 100)+"</row>"), Options{})
	if got, want := valueOf(fault).Key, tooLargeUnpacked().Key; got != want {
		t.Errorf("got the fault %q, want %q", got, want)
	}
}

func TestANumberIsShownInItsFormatInEveryKindOfWorkbook(t *testing.T) {
	for _, test := range formatCases {
		t.Run(test.code+" of "+test.stored, func(t *testing.T) {
			want := Cell{Shown: test.shown, Stored: test.stored}
			checkCells(t, formattedXLSX(test.code, "n", test.stored), want)
			checkCells(t, formattedXLS(test.code, test.stored), want)
			checkCells(t, formattedXML(test.code, "Number", test.stored), want)
		})
	}
}

func TestADateStoredAsTextIsShownInItsFormat(t *testing.T) {
	for _, test := range []struct{ code, stored, shown string }{
		{"h:mm", "07:45:00", "7:45"},
		{"[m]", "01:30:00", "90"},
		{"[h]:mm", "1900-01-01T00:00:00", "24:00"},
		{"dd/mm/yyyy h:mm", "2027-04-03T18:05:00", "03/04/2027 18:05"},
		{"d mmm", "2027-04-03", "3 Apr"},
		{"h:mm", "2027-04-03T18:05:00Z", "2027-04-03T18:05:00Z"},
		{"General", "2027-04-03", "2027-04-03"},
	} {
		want := Cell{Shown: test.shown, Stored: test.stored}
		checkCells(t, formattedXLSX(test.code, "d", test.stored), want)
		checkCells(t, formattedXML(test.code, "DateTime", test.stored), want)
	}
}

func TestOnlyABareNumberOfAPageGetsItsFormat(t *testing.T) {
	page := `<style>.phone {color:red; mso-number-format:"\[<=9999999\]\#\#\#\\-\#\#\#\#\;\\\(000\\\)\\ 000\\-0000";}
		td.file {mso-number-format:"\0022P-\002200000"} .minutes {mso-number-format:"\[m\]"}</style><table><tr>
		<td class=phone>4185550123<td class="a file">417<td style="mso-number-format:000000;color:red">417
		<td class=phone>(418) 555-0123<td class=minutes>20<td style='mso-number-format:0'>00417
		<td class=file style='mso-number-format:"\@"'>417</table>`
	checkCells(t, []byte(page),
		Cell{Shown: "(418) 555-0123", Stored: "4185550123"},
		Cell{Shown: "P-00417", Stored: "417"},
		Cell{Shown: "000417", Stored: "417"},
		TextCell("(418) 555-0123"), TextCell("20"), TextCell("00417"), TextCell("417"))
}

func TestEscapesAreReplacedInEveryKindOfString(t *testing.T) {
	rows := "<row><c t='s'><v>0</v></c><c t='str'><f>A1</f><v>c_x000D_\nd</v></c>" +
		"<c t='inlineStr'><is><t>_xD83D__xDE00_ _x005F_x000D_ _x00e9_ _x12_</t></is></c></row>"
	checkCells(t, xlsxOf("", "<si><t>a_x000D_b</t></si>", rows), textCells("a\nb", "c\nd", "😀 _x000D_ é _x12_")...)
}

func TestAnXLSXThatWouldLoseCellsIsRefused(t *testing.T) {
	for name, rows := range map[string]string{
		"broken XML":              `<row><c><v>1</v></c></row><row><c><v>&</v></c></row>`,
		"a row twice":             `<row r="2"><c><v>1</v></c></row><row r="2"><c><v>2</v></c></row>`,
		"a missing shared string": `<row><c t="s"><v>3</v></c></row>`,
	} {
		if _, fault := Open("list", xlsxOf("", "", rows), Options{}); fault == nil || fault.Key != keyDamaged {
			t.Errorf("%s gives the fault %+v, want %s", name, fault, keyDamaged)
		}
	}
}

// FuzzNumberFormat checks that no code causes a panic, and that the stored value is kept.
func FuzzNumberFormat(f *testing.F) {
	for _, test := range formatCases {
		f.Add(test.code, fixture.Must(strconv.ParseFloat(test.stored, 64)))
	}
	f.Fuzz(func(t *testing.T, code string, number float64) {
		stored := storedNumber(number)
		if cell, fault := new(formatter).numberCell(stored, code); fault != nil || cell.Stored != stored {
			t.Errorf("got %+v and the fault %+v, want %s stored", cell, fault, stored)
		}
	})
}
