// Package care holds the clinic's records, and changes them through edits that can be undone.
//
// The records are its settings, patients, nurses, sectors and days, and the boards that were printed or kept when a
// day ended. Package planning works out those boards. This package knows no file, database or screen.
//
// Records are values. Their slices and pointers are shared between copies, so they are replaced and never written to.
package care
