package importer_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestAListThatAddsKeepsThePlan(t *testing.T) {
	const (
		assigned = "File no.,Care,Duration,Assigned to\n"
		addition = assigned + "8,Draw,10,1"
	)
	c := clinics.Small(t, ann+bea)
	orderOf := func(nurse string) []care.VisitID { return c.Day(tuesday).Plan.Order(clinics.Nurse(c, nurse)) }
	clinics.Import(t, c, assigned+"7,Dressing,20,1\n8,Injection,10,2")

	for i := range 2 {
		clinics.Add(t, c, addition)
		if aline, berthe := orderOf("Aline"), orderOf("Berthe"); len(aline) != 2 || len(berthe) != 1 {
			t.Errorf("after addition %d, Aline has %v and Berthe %v; want two visits and one", i+1, aline, berthe)
		}
	}

	c.Edit(func(e *care.Edit) { e.TakeOff(tuesday, orderOf("Aline")[1]) })
	clinics.Add(t, c, addition)
	if aline := orderOf("Aline"); len(aline) != 1 {
		t.Errorf("Aline has %v; want the visit that the user took off to stay off", aline)
	}
}
