package importer_test

import (
	"fmt"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
)

const (
	tuesday = clinics.Date
	header  = clinics.VisitHeader
	ann     = clinics.AnnRow
	bea     = clinics.BeaRow
)

// differences words a result's differences, such as "gone visit Bea; changed visit Ann [duration]".
func differences(result importer.Result) string {
	var lines []string
	for _, d := range result.Differences {
		line := fmt.Sprint(d.Kind, " ", d.About, " ", d.Who)
		if len(d.Fields) > 0 {
			line += fmt.Sprint(" ", d.Fields)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

// checkImport imports tables, and wants some differences. It then imports them again, and wants no change.
func checkImport(t *testing.T, c *care.Clinic, want string, tables ...string) {
	t.Helper()
	result, _ := clinics.Import(t, c, tables...)
	if got := differences(result); got != want {
		t.Errorf("the differences are\n got %s\nwant %s", got, want)
	}
	result, change := clinics.Import(t, c, tables...)
	if got := differences(result); got != "" || !change.Empty() {
		t.Errorf("the same list again reports %q and writes %+v; want neither", got, change.After)
	}
}
