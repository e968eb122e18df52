package lab_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

func TestCBCFindsTheCostThatExactFinds(t *testing.T) {
	fixture.Need(t, "cbc")
	random := rand.New(rand.NewPCG(1, 2))
	path := filepath.Join(t.TempDir(), "model.lp")
	problems := []*model.Problem{lab.Recipe{Homes: lab.Random, Visits: 4, Blood: 50, FollowUps: 1, Seed: 1}.Generate()}
	for round := range 40 {
		p := fixture.Awkward(random, 2+round%3, 1+round%2)
		if round%5 == 0 {
			p.Visits[0].Duration = 0
			p.Visits[1].Duration = 0
			p.Visits[0].Place = 1
			p.Visits[1].Place = 1
			p.Travel[1][1] = 0
		}
		problems = append(problems, p)
	}
	for i, p := range problems {
		var file bytes.Buffer
		fixture.OK(t, lab.WriteLP(&file, p))
		fixture.OK(t, os.WriteFile(path, file.Bytes(), 0o600))
		out := fixture.Must(exec.Command("cbc", path, "solve").CombinedOutput())
		found := regexp.MustCompile(`(?s)Optimal solution found.*Objective value:\s+(\S+)`).FindSubmatch(out)
		if want := fixture.Must(solver.Solve(t.Context(), p, solver.Options{Method: solver.Exact})).Cost; found == nil || math.Abs(fixture.Must(strconv.ParseFloat(string(found[1]), 64))-float64(want)) > 0.01 {
			t.Errorf("problem %d costs %d, but CBC says: %s", i, want, out[max(0, len(out)-400):])
		}
	}
}

const solomon = "T1\r\n\r\nVEHICLE\r\nNUMBER CAPACITY\r\n 2 10\r\nCUSTOMER\r\nCUST NO. XCOORD.\r\n 0 0 0 0 0 99 0\r\n 1 1 1 6 5 9 2\r\n 2 3 4 6 0 99 2\r\n"

func TestSolomonFiles(t *testing.T) {
	// The capacity takes two vehicles: 2 × 1.4, and 2 × 5.
	if plan := fixture.Must(solver.Solve(t.Context(), fixture.Must(lab.ReadProblem(strings.NewReader(solomon))), solver.Options{Method: solver.Exact})); plan.Cost != 128 {
		t.Errorf("%+v", plan)
	}
	if _, err := lab.ReadProblem(strings.NewReader(strings.Replace(solomon, "3 4", "3 x", 1))); err == nil || !strings.Contains(err.Error(), "line 10") {
		t.Error(err)
	}
	for _, path := range fixture.Data(t, "public/[hs]o*/*_1.txt") {
		if s := fixture.Must(lab.ReadSolomon(bytes.NewReader(fixture.Must(os.ReadFile(path))))); len(s.Customers)%200 != 1 {
			t.Errorf("%s has %d lines", path, len(s.Customers))
		}
	}
}

func TestRecipesGiveWhatTheyName(t *testing.T) {
	for _, homes := range []lab.Homes{lab.Random, lab.Clustered, lab.Mixed, lab.Clinic} {
		recipe := lab.Recipe{Homes: homes, Visits: 100, Blood: 25, FollowUps: 4, Sectors: 3, Seed: 7}
		p := recipe.Generate()
		draws := 0
		lists := map[model.NurseID]int{}
		sectors := map[model.SectorID]bool{}
		rules := fixture.Must(model.NewRules(p))
		for _, v := range p.Visits {
			lists[v.FollowUp] = lists[v.FollowUp] + 1
			sectors[v.Sector] = true
			if v.Blood {
				draws++
			}
			if n, has := rules.Nurse(v.FollowUp); has && p.Nurses[n].Sector != v.Sector {
				t.Errorf("%s: %s is followed from another sector", homes, v.ID)
			}
		}
		if draws != 25 || len(sectors) != 3 || lists["N1"] != 4 || !reflect.DeepEqual(p, recipe.Generate()) {
			t.Errorf("%s: %d draws, %d sectors, lists %v", homes, draws, len(sectors), lists)
		}
		if plan := fixture.Must(solver.Solve(t.Context(), p, solver.Options{Iterations: 300, Workers: 1})); len(plan.Unserved) > 0 {
			t.Errorf("%s leaves out %v", homes, plan.Unserved)
		}
	}
}
