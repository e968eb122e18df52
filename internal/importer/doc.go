// Package importer merges a list that has been read into the clinic's records, and keeps the user's own edits.
//
// The merge is three-way, field by field. Each record remembers what lists last said of it, in its LastImported. Only
// what a list has changed since then is applied, so importing the same list twice changes nothing.
package importer
