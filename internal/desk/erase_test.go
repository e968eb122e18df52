package desk_test

import (
	"encoding/json"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/routesheet"
)

func TestErasingCannotBeUndone(t *testing.T) {
	d := savedDesk(t)
	d.printSheets()
	patient := d.Board().Tours[0].Stops[0].Detail.Patient
	d.do(func(e *care.Edit) {
		e.AddVisit(date-40, patient.ID, care.Task{Duration: 5})
		e.AddVisit(date-20, patient.ID, care.Task{Duration: 5})
	})

	fixture.OK(t, d.KeepDays(false, 1))
	fixture.OK(t, d.ErasePatients(true, patient.ID))

	d.checkNextUndo("")
	d = d.restart()
	sheets := strings.Join(d.printSheets(), " ")
	if strings.Contains(sheets, patient.Name) {
		t.Errorf("the sheets name %s; want the name erased", patient.Name)
	}
	fixture.Contains(t, sheets, "(erased)")
	if got := len(d.Clinic().Days); got != 2 {
		t.Errorf("%d days are stored; want the 2 that are less than a month old", got)
	}
}

func TestErasingReachesDaysThatAreOverAndVisitsTakenOffASheet(t *testing.T) {
	d := savedDesk(t)
	stop := d.Board().Tours[0].Stops[0]
	fixture.OK(t, d.HandOut(routesheet.Options{}))
	d.do(func(e *care.Edit) { e.TakeOff(date, stop.Detail.Visit.ID) })
	fixture.OK(t, d.HandOut(routesheet.Options{}))
	d.setClock(date+2, 9)

	fixture.OK(t, d.ErasePatients(false, stop.Detail.Patient.ID))

	dump := d.dump()
	longitude := string(fixture.Must(json.Marshal(stop.Position[0])))
	for _, trace := range []string{stop.Detail.Patient.Name, stop.Detail.Address.Street, longitude} {
		if strings.Contains(dump, trace) {
			t.Errorf("the clinic still holds %q; want it erased", trace)
		}
	}
}
