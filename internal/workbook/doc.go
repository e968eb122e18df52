// Package workbook reads a clinic's lists from spreadsheets, and writes plans, clinics and blank workbooks.
//
// A cell that cannot be read is never guessed or dropped: it becomes a [Problem]. Reading has four stages:
//
//  1. files.go opens each file with package spreadsheet.
//  2. header.go finds the headings of each sheet, which tell what table it holds.
//  3. table.go goes through the rows, and a read_*.go file makes a record of each. The other table_*.go files find
//     what the rows show only together, and the row_*.go files read the cells.
//  4. crosscheck.go compares the rows with each other, and verify.go compares them with a clinic.
//
// What a table leaves open becomes a [Question]. The answers are kept in its [care.ColumnMapping].
//
// A column is declared in the columns*.go files, read in its table's read_*.go file, and written in export_clinic.go.
// docs/workbook.md lists every step of adding one.
package workbook
