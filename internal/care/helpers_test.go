package care_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

const (
	today   = clinics.Today
	tuesday = clinics.Date
)

// withVisitTable is a clinic of two nurses that has imported a table of visits or patients for Tuesday.
func withVisitTable(t *testing.T, table string) *care.Clinic {
	t.Helper()
	return clinics.FromTables(t, clinics.ClinicTable, clinics.NurseTable, table)
}
