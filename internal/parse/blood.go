package parse

import (
	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

var (
	bloodSpecimen = wordPattern(
		`sang\w*`, `bloods?`, `serum`, `plasma`, `edta`, `citrate`, `hepari\w+`, `veineux`, `venous`)
	otherSpecimen = wordPattern(
		`urin\w+`, `selles?`, `stools?`, `swabs?`, `frottis`, `ecouvillons?`, `sputum`, `expectorations?`, `saliv\w+`)
)

// CellBlood reads whether a visit is a blood draw: yes or no, or the name of its specimen.
func CellBlood(cell spreadsheet.Cell) (bool, *spreadsheet.Fault) {
	yes, fault := CellYesNo(cell)
	if fault == nil {
		return yes, nil
	}
	words := joinedWords(cell.Shown)
	switch {
	case negation.MatchString(words):
		return false, fault
	case bloodSpecimen.MatchString(words):
		return true, nil
	case care.NamesADraw(cell.Shown):
		return true, nil
	case otherSpecimen.MatchString(words):
		return false, nil
	}
	return false, fault
}
