package spreadsheet

import "testing"

func TestAnErrorIsStoredAsExcelNamesIt(t *testing.T) {
	flatODS := func(attributes, text string) string {
		return `<office:document><table><table-row><table-cell ` + attributes + `><p>` + text +
			`</p></table-cell></table-row></table></office:document>`
	}
	const zero = `formula="of:=A9" value-type="float" value="0"`
	tests := []struct{ name, file, shown, stored string }{
		{"beside a zero", flatODS(zero, "#DIV/0!"), "#DIV/0!", "#DIV/0!"},
		{"in French", flatODS(zero, "#NOM\u00a0?"), "#NOM ?", "#NAME?"},
		{"by its number", flatODS(zero, "Err :502"), "Err :502", "#VALUE!"},
		{"by its type", flatODS(`a:value-type="string" b:value-type="error"`, "#NV"), "#NV", "#VALUE!"},
		{"a number sign", flatODS(`value="12"`, "#12"), "#12", "12"},
		{"in HTML", `<table><td sdval="0">#N/D</table>`, "#N/D", "#N/A"},
		{"in Excel's HTML", `<table><td x:err="#NAME?">#NAAM?</table>`, "#NAAM?", "#VALUE!"},
		{"in text", "Err:522", "Err:522", "#VALUE!"},
		{
			"in Excel 2003 XML",
			`<Workbook><Worksheet><Row><Cell><Data Type="Error">#BEZUG!</Data></Cell></Row></Worksheet></Workbook>`,
			"#BEZUG!", "#VALUE!",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			checkCells(t, []byte(test.file), Cell{Shown: test.shown, Stored: test.stored})
		})
	}
}
