package workbook

import (
	"fmt"
	"path/filepath"
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/spreadsheet"
)

// File is a file's name and content.
type File struct {
	Name string
	Data []byte
}

// ParsedFiles is what some files hold, and what is wrong with them.
type ParsedFiles struct {
	// List leaves out the rows that could not be read.
	List     importer.List
	Problems []Problem
	// NewKinds are the kinds of care that the last verification found to be new to the clinic.
	NewKinds []importer.NewKind
	// Incomplete says that a table is missing, so that a blank workbook would help.
	Incomplete bool

	// Choices must be changed only through [ParsedFiles.Choose]. They answer the three questions below.
	Choices Choices
	// Locked names the files that need a password.
	Locked []string
	// Hidden says that some rows are hidden or filtered out.
	Hidden bool
	// Ambiguous says that some date can be read in several orders.
	Ambiguous bool

	language *i18n.Language
	sources  []*source
	// sheets lists every sheet, in the order read.
	sheets []sheetID
	// tables lists the sheets that hold a table, or that may once the user has named their columns.
	tables []*table
	// hasTable holds the kinds of table that were found.
	hasTable map[tableKind]bool
	// answeredColumns holds the keys of the [Answers.Columns] that some table has used.
	answeredColumns map[string]bool
	// secondParts are the rows of a plan for the second nurses of visits.
	secondParts []importer.VisitRow
	// firstNurseRows gives the index in List.Nurses of each number, or else name, folded.
	firstNurseRows firstIndexes[string]
	// usesImportDate says that the result depends on [Choices.ImportDate].
	usesImportDate bool

	// These are the rows that gave the records of List, index for index.
	visitRows, withdrawnRows, rosterRows, nurseRows, absenceRows, meetingRows []*row
	clinicRow                                                                 *row
}

// sheetID names a sheet as a [Problem] does.
type sheetID struct {
	file, sheet string
}

// Read reads files that are in memory.
func Read(l *i18n.Language, files ...File) *ParsedFiles {
	parsed := &ParsedFiles{language: l, Choices: newChoices()}
	for _, file := range files {
		parsed.sources = append(parsed.sources, &source{file: file})
	}
	parsed.readAll()
	return parsed
}

// ReadFiles reads the files at some paths. A file that cannot be opened is a problem like any other.
func ReadFiles(l *i18n.Language, paths ...string) *ParsedFiles {
	parsed := Read(l)
	parsed.AddFiles(paths...)
	return parsed
}

// AddFiles reads more files, together with those that were read before.
func (f *ParsedFiles) AddFiles(paths ...string) {
	for _, path := range paths {
		data, err := spreadsheet.ReadFile(path)
		file := File{Name: f.uniqueName(filepath.Base(path)), Data: data}
		f.sources = append(f.sources, &source{file: file, readErr: err})
	}
	f.readAll()
}

// uniqueName numbers a name that is taken, since problems and passwords refer to a file by its name.
func (f *ParsedFiles) uniqueName(base string) string {
	name := base
	isTaken := func(s *source) bool { return s.file.Name == name }
	for number := 2; slices.ContainsFunc(f.sources, isTaken); number++ {
		name = fmt.Sprintf("%s (%d)", base, number)
	}
	return name
}

// readAll forgets every result, and reads the files with the current choices.
func (f *ParsedFiles) readAll() {
	*f = ParsedFiles{
		List:            importer.List{ColumnMappings: map[string]care.ColumnMapping{}, Draws: f.Choices.Draws},
		Choices:         f.Choices,
		language:        f.language,
		sources:         f.sources,
		hasTable:        map[tableKind]bool{},
		answeredColumns: map[string]bool{},
		firstNurseRows:  firstIndexes[string]{},
	}
	for _, source := range f.sources {
		f.findTables(source)
	}
	f.checkColumnAnswers()
	f.dateSheets()
	f.askAboutSheets()
	for _, t := range f.tables {
		if t.isKnown() {
			t.read()
		}
	}
	f.joinSecondParts()
	f.crossCheck()
	f.sortProblems()
}

func (f *ParsedFiles) findTablesIn(fileName string, sheets []*spreadsheet.Sheet) {
	foundTable := false
	var ignored []string
	for _, sheet := range sheets {
		f.sheets = append(f.sheets, sheetID{file: fileName, sheet: sheet.Name})
		if len(sheet.Rows) == 0 {
			continue
		}

		t := newTable(f, fileName, sheet, isOnlySheet(sheet, sheets))
		if t.isKnown() || t.width > 1 {
			f.tables = append(f.tables, t)
		}
		if t.isKnown() {
			foundTable = true
			f.hasTable[t.header.kind] = true
		} else if sheet.LooksLikeTable() && t.mapping.Table != Unused {
			ignored = append(ignored, sheet.Name)
		}
	}

	if !foundTable {
		f.Incomplete = true
		canBeNamed := slices.ContainsFunc(f.tables, func(t *table) bool { return t.fileName == fileName })
		message := f.language.T("read.no_table")
		f.report(Problem{Severity: Error, File: fileName, Message: message, IsQuestion: canBeNamed})
		return
	}
	for _, sheetName := range ignored {
		message := f.language.T("read.sheet_passed_over")
		f.report(Problem{Severity: Warning, File: fileName, Sheet: sheetName, Message: message})
	}
}

// isOnlySheet reports whether the other sheets of a file are empty.
func isOnlySheet(sheet *spreadsheet.Sheet, all []*spreadsheet.Sheet) bool {
	isRival := func(other *spreadsheet.Sheet) bool { return other != sheet && len(other.Rows) > 0 }
	return !slices.ContainsFunc(all, isRival)
}

func (f *ParsedFiles) findTables(source *source) {
	if source.readErr != nil {
		f.fail(f.language.Error(source.readErr))
		return
	}

	name := source.file.Name
	sheets, fault := source.open(f.Choices.Passwords[name])
	if fault == nil {
		f.findTablesIn(name, sheets)
		return
	}

	if fault.NeedsPassword() {
		f.Locked = append(f.Locked, name)
	}
	f.report(Problem{
		Severity: Error,
		File:     name,
		Sheet:    fault.Sheet,
		Row:      fault.Row,
		Message:  fault.Message(f.language),
	})
}

// source is a file, with the result of opening it. That is kept, since each choice of the user reads the files again.
type source struct {
	file File
	// readErr is set if the file could not be read from the disk.
	readErr error

	opened   bool
	password string // with which it was opened
	sheets   []*spreadsheet.Sheet
	fault    *spreadsheet.Fault
}

func (s *source) open(password string) ([]*spreadsheet.Sheet, *spreadsheet.Fault) {
	if !s.opened || s.password != password {
		s.sheets, s.fault = openFile(s.file, password)
		s.opened = true
		s.password = password
	}
	return s.sheets, s.fault
}

func openFile(file File, password string) ([]*spreadsheet.Sheet, *spreadsheet.Fault) {
	options := spreadsheet.Options{Password: password, HeaderScore: countKnownHeadings}
	return spreadsheet.Open(file.Name, file.Data, options)
}
