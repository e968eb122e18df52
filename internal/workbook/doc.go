// Package workbook reads a clinic's lists from spreadsheets, and writes plans, clinics and blank workbooks.
//
// A cell that cannot be read is never guessed or dropped: it becomes a [Problem]. Reading has four stages:
//
//  1. files.go opens each file with package spreadsheet.
//  2. header.go finds the headings of each sheet, which tell what table it holds.
//  3. table.go goes through the rows, and a read_*.go file makes a record of each.
//  4. crosscheck.go compares the rows with each other, and verify.go compares them with a clinic.
//
// # Adding a column
//
//  1. Declare it in columns.go, and give it the heading "column.NAME" in both files of assets/translations.
//  2. List it for its table in columns_by_table.go, and list any other headings for it in columns_synonyms.go.
//  3. Read it in that table's read_*.go file. Package importer then stores it in the clinic.
//  4. Write it in export_clinic.go, so that an exported clinic imports with nothing lost.
//  5. If it holds a time, a date or the like, add it to table.understood in preview.go.
//  6. Describe it in docs/workbook.md.
package workbook
