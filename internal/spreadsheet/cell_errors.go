package spreadsheet

import (
	"regexp"
	"strings"
)

// otherError stands for the errors that Excel's files have no common name for.
const otherError = "#VALUE!"

// errorNames gives the name under which Excel stores an error, by the names that it shows in English and in French.
var errorNames = map[string]string{
	"#N/A": "#N/A", "#N/D": "#N/A",
	"#DIV/0!": "#DIV/0!",
	"#NAME?":  "#NAME?", "#NOM?": "#NAME?",
	"#NULL!": "#NULL!", "#NUL!": "#NULL!",
	"#NUM!": "#NUM!", "#NOMBRE!": "#NUM!",
	"#REF!":   "#REF!",
	"#VALUE!": "#VALUE!", "#VALEUR!": "#VALUE!",
}

// libreOfficeError matches the errors that LibreOffice shows by their numbers.
var libreOfficeError = regexp.MustCompile(`^Err:[57]\d\d$`)

// withError stores the error that a cell shows under Excel's name for it, in place of any number saved beside it.
// isError says that the file marks the cell as an error. Any other cell is left as it is.
func withError(cell Cell, isError bool) Cell {
	if !isError && !strings.HasPrefix(cell.Shown, "#") && !strings.HasPrefix(cell.Shown, "Err") {
		return cell
	}

	// French puts a space before the punctuation.
	name := strings.ReplaceAll(cell.Shown, " ", "")
	switch {
	case errorNames[name] != "":
		cell.Stored = errorNames[name]
	case isError || libreOfficeError.MatchString(name):
		cell.Stored = otherError
	}
	return cell
}
