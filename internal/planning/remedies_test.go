package planning_test

import (
	"fmt"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
	"tournee/internal/planning"
)

// remediesForX finds the remedies for the visit to the patient X.
func remediesForX(c *care.Clinic) []planning.Remedy {
	return planning.Remedies(c, clinics.Model(c), clinics.VisitTo(c, "X"))
}

// listRemedies words remedies by their kind, nurse, minutes and other patient.
func listRemedies(remedies []planning.Remedy) string {
	var lines []string
	for _, r := range remedies {
		line := fmt.Sprint(r.Kind, " ", r.Nurse.Name)
		if r.By != 0 {
			line += fmt.Sprint(" ", r.By)
		}
		lines = append(lines, strings.TrimSpace(line+" "+r.Other.Patient.Name))
	}
	return strings.Join(lines, "; ")
}

func TestEachRemedyIsOfferedWhereItHelpsAndThenHolds(t *testing.T) {
	const (
		fullTour  = "Full,220,,,,,,Aline"
		shortTour = "Short,20,,,,,,Aline"
	)
	tests := []struct {
		name   string
		nurses string
		visits []string
		want   string
	}{
		{
			name:   "a tour has room",
			nurses: "Aline,regular",
			visits: []string{shortTour, "X,20,,,,,,"},
			want:   "give Aline",
		},
		{
			name:   "a nurse is on call",
			nurses: "Aline,regular\nCarla,on call",
			visits: []string{fullTour, "X,130,,,,,,"},
			want:   "call_in Carla",
		},
		{
			name:   "the nurse with the skill is off",
			nurses: "Aline,regular\nDora,regular,no,IV",
			visits: []string{shortTour, "X,20,,,,,IV,"},
			want:   "ask_to_work Dora",
		},
		{
			name:   "the shift is a little short",
			nurses: "Aline,regular",
			visits: []string{fullTour, "X,20,,,,,,"},
			want:   "earlier_shift Aline 30; longer_shift Aline 30",
		},
		{
			name:   "the window closes as the shift starts",
			nurses: "Aline,regular",
			visits: []string{shortTour, "X,20,,,8:00,,,"},
			want:   "widen Aline 15; earlier_shift Aline 15",
		},
		{
			name:   "the time is before the shift",
			nurses: "Aline,regular",
			visits: []string{shortTour, "X,10,,7:30,7:30,,,"},
			want:   "widen Aline 60; earlier_shift Aline 45",
		},
		{
			name:   "another visit can wait",
			nurses: "Aline,regular",
			visits: []string{"Can wait,220,,,,yes,,Aline", "X,130,,,,,,"},
			want:   "put_off Aline Can wait",
		},
		{
			name:   "another visit can change nurse",
			nurses: "Aline,regular,,IV\nBerthe,regular",
			visits: []string{"Big,200,,,,,,Aline", "Small,10,,,,,,Berthe", "X,150,,,,,IV,"},
			want:   "move_another Aline Big",
		},
		{
			name:   "nobody has the skill",
			nurses: "Aline,regular",
			visits: []string{fullTour, "X,20,,,,,IV,"},
			want:   "",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c := clinics.OneStreet(t, test.nurses, test.visits...)
			before := clinics.Dump(c)

			remedies := remediesForX(c)

			if got := listRemedies(remedies); got != test.want {
				t.Errorf("the remedies are %q; want %q", got, test.want)
			}
			if clinics.Dump(c) != before {
				t.Error("looking for remedies has changed the clinic")
			}
			for _, r := range remedies {
				checkRemedyHolds(t, c, r)
			}
		})
	}
}

func checkRemedyHolds(t *testing.T, c *care.Clinic, r planning.Remedy) {
	t.Helper()
	c.Try(r.Apply, func() {
		board := clinics.Board(c)
		if len(board.Unplaced) > 0 || board.Summary().Breaches > 0 {
			t.Errorf("after %s, %d visits are unplaced and Aline has %s; want all placed, without a breach",
				r.Kind, len(board.Unplaced), stopsOf(c, "Aline"))
		}
	})
}

func TestAPinThatCannotHoldIsNamedAndCanBeReleased(t *testing.T) {
	c := clinics.OneStreet(t, "Aline,regular\nBerthe,regular",
		"A,200,,,,,,Aline", "X,150,,,,yes,,Aline", "B,10,,,,,,Berthe")
	c.Edit(func(e *care.Edit) {
		e.Pin(tuesday, clinics.Nurse(c, "Aline"), clinics.VisitTo(c, "A"), clinics.VisitTo(c, "X"))
	})
	before := clinics.Board(c)

	broken := clinics.Planned(c).DiffFrom(before).BrokenPins

	if len(broken) != 1 || broken[0].PinnedTo != "Aline" {
		t.Errorf("the broken pins are %+v; want one, to Aline", broken)
	}
	remedies := remediesForX(c)
	if len(remedies) != 1 || remedies[0].Kind != planning.Release || remedies[0].Nurse.Name != "Berthe" {
		t.Errorf("the remedies are %q; want only a release to Berthe", listRemedies(remedies))
	}
}
