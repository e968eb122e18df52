package importer_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestOneNumberUnderTwoNamesHidesNobody(t *testing.T) {
	c := clinics.Small(t, ann)
	checkImport(t, c, "new visit Zoe; new patient Zoe", header+"007,Zoe,5 Main,46.04,-72,Dressing,20,8:00,\n"+ann)
}

func TestNamesakesAndRenamedSectorsAreNotMixedUp(t *testing.T) {
	const list = "File no.,Name,Address,Latitude,Longitude,Duration,Sector\n" +
		"5,Marie,1 rue A,46.01,-72,10,Nord\n" +
		"6,Luc,2 rue A,46.02,-72,10,Sud"
	c := clinics.Small(t, "")
	clinics.Import(t, c, list)
	c.Edit(func(e *care.Edit) {
		renamed := e.PutSector(care.Sector{ID: c.SectorNamed("Nord"), Name: "Rive nord"})
		e.MergeSectors(renamed, c.SectorNamed("Sud"))
	})

	checkImport(t, c, "new visit Marie; new patient Marie", list+"\n,Marie,99 rue B,46.05,-72,10,")
}

func TestLigaturesAreTheirLetters(t *testing.T) {
	c := clinics.Small(t, ",Eva Lebœuf,1 Main,46.01,-72,Dressing,20,,")
	clinics.Import(t, c, header+",Eva LEBOEUF,1 Main,46.01,-72,Dressing,20,,")
	if len(c.Patients) != 1 {
		t.Errorf("the clinic has %d patients; want one", len(c.Patients))
	}
}
