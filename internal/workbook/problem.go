package workbook

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tournee/internal/i18n"
)

// Severity says whether a problem stops an import.
type Severity string

// An error stops an import, and a warning does not.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Problem is something in the files that the user must be told of. Fields that do not apply are zero.
type Problem struct {
	Severity Severity `json:"severity"`
	File     string   `json:"file,omitempty"`
	Sheet    string   `json:"sheet,omitempty"`
	Row      int      `json:"row,omitempty"`
	Column   string   `json:"column,omitempty"`
	Message  string   `json:"message"`
	// IsQuestion marks an error that the user mends by saying what the columns mean, or by answering a [Question].
	IsQuestion bool `json:"-"`
}

// Where names the file, sheet, row and column, as far as they apply.
func (p Problem) Where(l *i18n.Language) string {
	var parts []string
	if p.File != "" {
		parts = append(parts, p.File)
	}
	if p.Sheet != "" && p.Sheet != p.File {
		parts = append(parts, l.T("read.sheet", "name", p.Sheet))
	}
	if p.Row != 0 {
		parts = append(parts, l.T("read.row", "number", strconv.Itoa(p.Row)))
	}
	if p.Column != "" {
		parts = append(parts, l.T("read.column", "name", p.Column))
	}
	return strings.Join(parts, ", ")
}

// Failed reports whether any problem is an error.
func (f *ParsedFiles) Failed() bool {
	return slices.ContainsFunc(f.Problems, func(p Problem) bool { return p.Severity == Error })
}

func (f *ParsedFiles) report(problem Problem) {
	f.Problems = append(f.Problems, problem)
}

// fail reports an error that is about no file in particular.
func (f *ParsedFiles) fail(message string) {
	f.report(Problem{Severity: Error, Message: message})
}

// sortProblems drops repeats, and sorts by sheet and row. Problems that are about no sheet come first, and those
// of one row stay in the order in which they were found.
func (f *ParsedFiles) sortProblems() {
	seen := map[Problem]bool{}
	f.Problems = slices.DeleteFunc(f.Problems, func(p Problem) bool {
		isRepeat := seen[p]
		seen[p] = true
		return isRepeat
	})

	sheetIndex := func(p Problem) int {
		return slices.Index(f.sheets, sheetID{file: p.File, sheet: p.Sheet})
	}
	slices.SortStableFunc(f.Problems, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(sheetIndex(a), sheetIndex(b)), cmp.Compare(a.Row, b.Row))
	})
}
