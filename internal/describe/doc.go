// Package describe puts the clinic's records, plans and imports into sentences, the same for screen, paper and
// command line.
package describe
