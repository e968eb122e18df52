// Package workbook reads the clinic's lists from Excel and CSV, and writes plans and blank workbooks.
// A cell that cannot be read is never guessed or dropped: it becomes a [Problem].
package workbook

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/spreadsheet"
)

// Severity says whether a problem stops an import.
type Severity string

// An error stops an import, and a warning does not.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Problem is something in the files that she must know of. Fields that do not apply are zero.
type Problem struct {
	Severity Severity `json:"severity"`
	File     string   `json:"file,omitempty"`
	Sheet    string   `json:"sheet,omitempty"`
	Row      int      `json:"row,omitempty"`
	Column   string   `json:"column,omitempty"`
	Message  string   `json:"message"`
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

// ParsedFiles is what some files hold, and what is wrong with them. Rows with errors are not in the list.
type ParsedFiles struct {
	List     importer.List
	Problems []Problem
	// Incomplete says that a table is missing, for which a blank workbook would help.
	Incomplete bool

	// NewKinds are the cares that the last verification found to be new to the clinic.
	NewKinds []importer.NewKind

	// Choices change through [Reading.Choose] only.
	Choices Choices
	// Locked names the files that need a password. Hidden says that some rows are, and Ambiguous that a
	// date could be either way round: each is a question for her.
	Locked            []string
	Hidden, Ambiguous bool

	language *i18n.Language
	sources  []*source
	// Where each row of the list came from.
	visitRows, standingRows, nurseRows, absenceRows []*row
	clinicRow                                       *row
	tables                                          map[kind]bool
	located                                         []*table
	sheets                                          []string // file and sheet, in the order read
}

// File is a file's name and content.
type File struct {
	Name string
	Data []byte
}

// source is a file, opened once.
type source struct {
	File
	unreadable error
	sheets     []*spreadsheet.Sheet
	failed     *spreadsheet.Fault
	password   *string // that it was opened with
}

// ReadFiles reads the files at some paths. One that cannot be opened is a problem like any other.
func ReadFiles(l *i18n.Language, paths ...string) *ParsedFiles {
	r := Read(l)
	r.AddFiles(paths...)
	return r
}

// AddFiles reads more files, together with those that it has.
func (r *ParsedFiles) AddFiles(paths ...string) {
	for _, path := range paths {
		data, err := spreadsheet.ReadAtMost(path, spreadsheet.MaxFileBytes+1)
		// Problems and passwords know a file by its name.
		name := filepath.Base(path)
		for number := 2; slices.ContainsFunc(r.sources, func(s *source) bool { return s.Name == name }); number++ {
			name = fmt.Sprintf("%s (%d)", filepath.Base(path), number)
		}
		r.sources = append(r.sources, &source{File: File{name, data}, unreadable: err})
	}
	r.read()
}

// Read reads files that are in memory.
func Read(l *i18n.Language, files ...File) *ParsedFiles {
	r := &ParsedFiles{language: l, Choices: Choices{
		Passwords: map[string]string{}, ColumnMappings: map[string]care.ColumnMapping{}, CellOverrides: map[CellRef]string{}, SkippedRows: map[CellRef]bool{},
		Draws: map[string]bool{},
	}}
	for _, file := range files {
		r.sources = append(r.sources, &source{File: file})
	}
	r.read()
	return r
}

func (r *ParsedFiles) read() {
	*r = ParsedFiles{Choices: r.Choices, language: r.language, sources: r.sources, tables: map[kind]bool{}}
	r.List.ColumnMappings = map[string]care.ColumnMapping{}
	r.List.Draws = r.Choices.Draws
	for _, s := range r.sources {
		if password := r.Choices.Passwords[s.Name]; s.unreadable == nil && (s.password == nil || *s.password != password) {
			s.sheets, s.failed = spreadsheet.Open(s.Name, s.Data, openOptions(password))
			s.password = &password
		}
		r.readFile(s)
	}
	r.checkRowsTogether()
}

func (r *ParsedFiles) readFile(file *source) {
	if file.unreadable != nil {
		r.Problems = append(r.Problems, Problem{Severity: Error, Message: r.language.Error(file.unreadable)})
		return
	}
	if fault := file.failed; fault != nil {
		if fault.Key == "file.encrypted" || fault.Key == "file.wrong_password" {
			r.Locked = append(r.Locked, file.Name)
		}
		r.Problems = append(r.Problems, Problem{Severity: Error, File: file.Name, Sheet: fault.Sheet, Row: fault.Row, Message: fault.Message(r.language)})
		return
	}
	var passedOver []Problem
	found := false
	for _, s := range file.sheets {
		r.sheets = append(r.sheets, file.Name+"\x00"+s.Name)
		if r.readSheet(file.Name, s) {
			found = true
		} else if s.LooksLikeTable() {
			passedOver = append(passedOver, Problem{Warning, file.Name, s.Name, 0, "", r.language.T("read.sheet_passed_over")})
		}
	}
	if !found {
		r.Incomplete = true
		passedOver = []Problem{{Severity: Error, File: file.Name, Message: r.language.T("read.no_table")}}
	}
	r.Problems = append(r.Problems, passedOver...)
}

// Failed says whether any problem is an error.
func (r *ParsedFiles) Failed() bool {
	return slices.ContainsFunc(r.Problems, func(p Problem) bool { return p.Severity == Error })
}
