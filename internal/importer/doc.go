// Package importer merges a list that has been read into the clinic's records, and keeps the user's own edits.
package importer
