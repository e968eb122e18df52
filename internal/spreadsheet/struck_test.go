package spreadsheet

import (
	"archive/zip"
	"bytes"
	"slices"
	"testing"

	"tournee/internal/fixture"
)

func zipOf(parts map[string]string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range parts {
		fixture.Must(fixture.Must(archive.Create(name)).Write([]byte(content)))
	}
	fixture.Must(0, archive.Close())
	return data.Bytes()
}

// xlsxOf builds a workbook of one sheet, from the content of its elements styleSheet, sst and sheetData.
func xlsxOf(styles, sharedStrings, rows string) []byte {
	const (
		main      = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	)
	link := func(kind, target string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
			`<Relationship Id="a" Type="` + relations + "/" + kind + `" Target="` + target + `"/></Relationships>`
	}
	return zipOf(map[string]string{
		"_rels/.rels":                link("officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels": link("worksheet", "worksheets/sheet1.xml"),
		"xl/workbook.xml": `<workbook` + main + ` xmlns:r="` + relations + `">` +
			`<sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>`,
		"xl/styles.xml":            `<styleSheet` + main + `>` + styles + `</styleSheet>`,
		"xl/sharedStrings.xml":     `<sst` + main + `>` + sharedStrings + `</sst>`,
		"xl/worksheets/sheet1.xml": `<worksheet` + main + `><sheetData>` + rows + `</sheetData></worksheet>`,
	})
}

// allCells lists the cells of the first sheet that are not empty, row by row.
func allCells(t *testing.T, data []byte) []Cell {
	t.Helper()
	var cells []Cell
	for _, row := range mustOpen(t, data)[0].Rows {
		cells = append(cells, row.Cells...)
	}
	return slices.DeleteFunc(cells, Cell.Empty)
}

func checkCells(t *testing.T, data []byte, want ...Cell) {
	t.Helper()
	if got := allCells(t, data); !slices.Equal(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

func struck(text, unstruck string) Cell {
	return Cell{Shown: text, Stored: text, Struck: true, Unstruck: unstruck}
}

func TestStruckTextInAnXLSX(t *testing.T) {
	styles := `<fonts><font/><font><strike/></font><font><strike val="0"/></font></fonts>
		<cellXfs><xf fontId="0"/><xf fontId="1"/><xf fontId="2"/></cellXfs>`
	shared := `<si><r><t>old </t></r><r><rPr><b/></rPr><t>new</t></r><rPh><t>guide</t></rPh></si>`
	rows := `<row><c s="1"><v>7</v></c><c s="2"><v>8</v></c><c s="1"/>
		<c t="s" s="1"><v>0</v></c><c t="s"><v>0</v></c>
		<c t="inlineStr"><is><r><t>Léa </t></r><r><rPr><strike/></rPr><t>Roy</t></r></is></c>
		<c t="inlineStr"><is><r><t>a</t></r><r><rPr><strike/></rPr><t> </t></r><r><t>b</t></r></is></c></row>`
	checkCells(t, xlsxOf(styles, shared, rows),
		struck("7", ""), TextCell("8"), struck("old new", "new"), TextCell("old new"),
		struck("Léa Roy", "Léa"), TextCell("a b"))
}

func TestStruckTextInAnXLS(t *testing.T) {
	// The fifth font has the number 5.
	globals := slices.Concat(
		bytes.Repeat(record(recordFont, words(200, 0)), 4),
		record(recordFont, words(200, 0x08)),
		record(recordXF, words(0, 0)),
		record(recordXF, words(5, 0)),
		record(recordSST, doubleWords(1, 1),
			words(6), []byte{stringIsWide | stringHasRuns}, words(1), wideBytes("😀é ab"), words(4, 1)),
	)
	sheet := worksheet(
		record(recordNumber, words(0, 0, 1), floatBytes(7)),
		record(recordLabelSST, words(0, 1, 1), doubleWords(0)),
		record(recordLabelSST, words(0, 2, 0), doubleWords(0)),
		record(recordRString, words(0, 3, 0), wideString("Léa Roy"), words(1, 4, 5)),
	)
	checkCells(t, workbookStream(globals, sheet),
		struck("7", ""), struck("😀é ab", "ab"), TextCell("😀é ab"), struck("Léa Roy", "Léa"))
}

func TestStruckTextInAnODS(t *testing.T) {
	styles := `<?xml version="1.0"?><styles>
		<style name="Gone" family="table-cell"><text-properties text-line-through-style="solid"/></style></styles>`
	content := `<?xml version="1.0"?><content>
		<style name="ce1" family="table-cell" parent-style-name="Gone"/>
		<style name="loop" family="table-cell" parent-style-name="loop"/>
		<style name="T1" family="text"><text-properties text-line-through-style="none"/></style>
		<style name="T2" family="text"><text-properties text-line-through-style="solid"/></style>
		<table><table-column number-columns-repeated="2"/><table-column default-cell-style-name="ce1"/>
		<table-row><table-cell style-name="ce1"><p>old <span style-name="T1">new</span></p></table-cell>
			<table-cell number-columns-repeated="2"><p>x</p></table-cell></table-row>
		<table-row default-cell-style-name="Gone"><table-cell><p>row</p></table-cell>
			<table-cell style-name="loop"><p>a</p><p><span style-name="T2">b<span>c</span></span>d</p></table-cell>
		</table-row></table></content>`
	checkCells(t, zipOf(map[string]string{"styles.xml": styles, "content.xml": content}),
		struck("old new", "new"), TextCell("x"), struck("x", ""), struck("row", ""), struck("a\nbcd", "a\nd"))
}

func TestStruckTextInExcel2003XML(t *testing.T) {
	file := `<Workbook><Styles><Style ID="s1"><Font StrikeThrough="1"/></Style><Style ID="s2" Parent="s1"/>
		<Style ID="s3" Parent="s1"><Font Bold="1"/></Style></Styles>
		<Worksheet><Table><Column Index="2" Span="1" StyleID="s2"/>
		<Row><Cell><Data>a</Data></Cell><Cell Index="3"><Data>b</Data></Cell><Cell><Data>c</Data></Cell></Row>
		<Row StyleID="s1"><Cell><Data>d</Data></Cell><Cell StyleID="s3"><Data>e</Data></Cell>
			<Cell><Data><S>old</S><Font> new</Font></Data></Cell></Row>
		</Table></Worksheet></Workbook>`
	checkCells(t, []byte(file),
		TextCell("a"), struck("b", ""), TextCell("c"), struck("d", ""), TextCell("e"), struck("old new", "new"))
}

func TestStruckTextInHTML(t *testing.T) {
	page := `<style><!-- /* gone */ .x, #list tr.off > td { color: red; text-decoration: underline line-through }
		table a:hover, .other td { text-decoration: line-through } --></style>
		<table id="list"><tr><td><s>8h</s> <a>9h</a><td><del>open<td>plain<td class="y x">class
		<tr class="off"><td>row<tr style="TEXT-DECORATION-LINE:line-through"><td><b>style</b>
		<tr><td><span class="x">a<span>b</span>c</span>d<td><strike>e</strike><br>f</table>`
	checkCells(t, []byte(page),
		struck("8h 9h", "9h"), struck("open", ""), TextCell("plain"), struck("class", ""),
		struck("row", ""), struck("style", ""), struck("abcd", "d"), struck("e\nf", "f"))
}
