package desk_test

import (
	"errors"
	"testing"

	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

func TestAFaultyListChangesNothing(t *testing.T) {
	d := sampleDesk(t)
	faulty := clinics.Read("Name,Latitude,Longitude,Duration\nAnn,46.9,-71.9,20\nBea,46.9,-71.9,long")

	_, err := d.Import(faulty, desk.Intake{})

	if !errors.Is(err, desk.ErrFaultyList) {
		t.Errorf("Import gives %v; want %v", err, desk.ErrFaultyList)
	}
	if got := len(d.Day().Visits); got != sampleVisits {
		t.Errorf("the day has %d visits; want %d", got, sampleVisits)
	}
	if got := d.Board().Summary().Visits; got != sampleVisits {
		t.Errorf("the board shows %d visits; want %d", got, sampleVisits)
	}
}

func TestAListOfSeveralDaysLeavesThoseThatAreOver(t *testing.T) {
	const (
		headings = "Name,Latitude,Longitude,Duration,Date\n"
		annsRows = "Ann,46.9,-71.9,20,2026-12-22\nAnn,46.9,-71.9,20,2026-12-24\n"
		beasRows = "Bea,46.9,-71.9,20,2026-12-22\nBea,46.9,-71.9,20,2026-12-24\n"
	)
	d := emptyDesk(t)
	d.importCSV(desk.Intake{}, headings+annsRows+beasRows)
	d.setClock(date+1, 9)
	d.goTo(date + 1)
	withoutBea := clinics.Read(headings + annsRows)

	fixture.Must(d.Import(withoutBea, desk.Intake{}))

	if got := len(d.Clinic().Day(date).Visits); got != 2 {
		t.Errorf("the past day has %d visits; want both", got)
	}
	if got := len(d.Clinic().Day(date + 2).Visits); got != 1 {
		t.Errorf("the day to come has %d visits; want only Ann's", got)
	}
	if len(withoutBea.Problems) != 1 {
		t.Errorf("the list has the problems %+v; want one warning", withoutBea.Problems)
	}
	if d.Date() != date+2 {
		t.Errorf("the desk shows %s; want %s, the list's first day that is not over", d.Date(), date+2)
	}
}
