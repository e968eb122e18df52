package scene_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/scene"
	"tournee/internal/town"
)

// save gives the clinic a draft's outlines, and returns how many patients changed sector.
func save(clinic *care.Clinic, draft *scene.Draft, sector care.SectorID) (moved int) {
	clinic.Edit(func(e *care.Edit) { moved = e.SetOutlines(draft.Outlines(), sector) })
	return moved
}

func totalArea(outlines care.Outlines) float64 {
	total := 0.0
	for _, outline := range outlines {
		total += planar.Area(outline)
	}
	return total
}

func TestAnUntouchedDraftChangesNoSector(t *testing.T) {
	clinic := sampleClinic()
	centre := clinic.SectorNamed("Centre")
	wantNeighbours := clinic.SectorMap().Touching(centre)

	moved := save(clinic, scene.NewDraft(clinic, centre), centre)
	if moved > 0 {
		t.Errorf("%d patients changed sector, want none", moved)
	}
	if got := clinic.SectorMap().Touching(centre); !slices.Equal(got, wantNeighbours) {
		t.Errorf("got the neighbours %v, want %v", got, wantNeighbours)
	}
}

func TestDraggingASharedCornerMovesItForTheNeighboursToo(t *testing.T) {
	clinic := sampleClinic()
	centre := clinic.SectorNamed("Centre")
	draft := scene.NewDraft(clinic, centre)
	before := draft.Outlines()

	northernmost := slices.MaxFunc(before[centre][0][0], func(a, b orb.Point) int { return cmp.Compare(a[1], b[1]) })
	corner := town.Plane.Project(northernmost)
	move := draft.StartDrag(corner, 5)
	move(orb.Point{corner[0], corner[1] + 400})

	after := draft.Outlines()
	if got, old := planar.Area(after[centre]), planar.Area(before[centre]); got <= old {
		t.Errorf("the sector's area is %v, want more than %v", got, old)
	}
	if got, want := totalArea(after), totalArea(before); math.Abs(got/want-1) > 1e-5 {
		t.Errorf("the area of all sectors is %v, want %v as before", got, want)
	}
}

func TestANewOutlineTakesTheHomesInIt(t *testing.T) {
	clinic := sampleClinic()
	centre := clinic.SectorNamed("Centre")
	draft := scene.NewDraft(clinic, centre)
	save(clinic, draft, centre)
	patient := clinic.PatientList()[1]
	if patient.Sector == centre {
		t.Fatal("the patient starts in Centre, want another sector")
	}

	draft.Restart()
	home := town.Plane.Project(patient.Home.Position)
	for _, offset := range []orb.Point{{-20, -20}, {20, -20}, {0, 30}} {
		draft.Click(orb.Point{home[0] + offset[0], home[1] + offset[1]})
	}
	save(clinic, draft, centre)

	if got := clinic.Patients[patient.ID].Sector; got != centre {
		t.Errorf("the patient is in sector %d, want %d", got, centre)
	}
	if got := clinic.SectorMap().SectorOf(care.Patient{Home: patient.Home}); got != centre {
		t.Errorf("a new patient at that home would be in sector %d, want %d", got, centre)
	}
}
