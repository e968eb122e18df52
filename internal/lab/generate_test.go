package lab_test

import (
	"reflect"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

func TestRecipesGiveWhatTheyName(t *testing.T) {
	for _, homes := range []lab.Homes{lab.Random, lab.Clustered, lab.Mixed, lab.Clinic} {
		t.Run(string(homes), func(t *testing.T) {
			recipe := lab.Recipe{Homes: homes, Visits: 100, Blood: 25, FollowUps: 4, Sectors: 3, Seed: 7}
			p := recipe.Generate()
			checkCounts(t, p, recipe)
			checkPrimaryNursesAreOfTheSector(t, p)
			if !reflect.DeepEqual(p, recipe.Generate()) {
				t.Error("one recipe gives two problems")
			}

			plan := fixture.Must(solver.Solve(t.Context(), p, solver.Options{Iterations: 300, Workers: 1}))
			if len(plan.Unserved) > 0 {
				t.Errorf("%v are unserved, want enough nurses for all", plan.Unserved)
			}
		})
	}
}

func checkCounts(t *testing.T, p *model.Problem, recipe lab.Recipe) {
	t.Helper()
	var draws, followedByN1 int
	sectors := map[model.SectorID]bool{}
	for _, v := range p.Visits {
		sectors[v.Sector] = true
		if v.Blood {
			draws++
		}
		if v.FollowUp == "N1" {
			followedByN1++
		}
	}
	wantDraws := recipe.Visits * recipe.Blood / 100
	if draws != wantDraws || len(sectors) != recipe.Sectors || followedByN1 != recipe.FollowUps {
		t.Errorf("%d draws, %d sectors and %d patients of N1; want %d, %d and %d",
			draws, len(sectors), followedByN1, wantDraws, recipe.Sectors, recipe.FollowUps)
	}
}

func checkPrimaryNursesAreOfTheSector(t *testing.T, p *model.Problem) {
	t.Helper()
	rules := fixture.Must(model.NewRules(p))
	for _, v := range p.Visits {
		if n, known := rules.Nurse(v.FollowUp); known && p.Nurses[n].Sector != v.Sector {
			t.Errorf("the primary nurse of %s is of sector %s, want %s", v.ID, p.Nurses[n].Sector, v.Sector)
		}
	}
}
