package care_test

import (
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestOverlappingWindowsUnderOtherNamesAreListedWithoutAQuestion(t *testing.T) {
	c := withVisitTable(t, "Name,Latitude,Longitude,Duration,Care,Window\n"+
		"Ann,46.01,-72,10,Rocephin,9:00-10:00\n"+
		"Ann,46.01,-72,10,Ceftriaxone,9:30-11:00")
	if checks := clinics.Board(c).Checks(); len(checks) != 1 || checks[0].Kind != care.CheckOverlap {
		t.Errorf("got %d things to check; want one overlap", len(checks))
	}
}

func TestTheThingsToCheckComeMostSeriousFirst(t *testing.T) {
	rough := clinics.Row("Rough", clinics.HomeAt(1, 0), 10)
	rough.Home.Match = care.Street
	late := clinics.Row("Late", clinics.HomeAt(0, 4), 10)
	late.Window.To = care.At(8, 1)
	twice := clinics.Row("Twice", clinics.HomeAt(0, 1), 10)
	unmarked := clinics.Row("Unmarked", clinics.HomeAt(1, 1), 10)
	unmarked.Care = "Prise de sang"
	unmarked.Cells[care.FieldBlood] = true
	leftOut := clinics.Row("Left", clinics.HomeAt(2, 0), 10)
	rows := append(clinics.ForAline(rough, late, twice, twice, unmarked), leftOut)

	var got []string
	for _, check := range clinics.Board(clinics.Of(clinics.ListOf(rows...))).Checks() {
		got = append(got, string(check.Kind)+" "+check.Patient.Name)
	}

	want := []string{"repeat Twice", "breach Late", "unplaced Left", "draw Unmarked", "address Rough"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}
