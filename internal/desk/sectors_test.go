package desk_test

import (
	"errors"
	"testing"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/solver"
)

// twoSectorDesk has the nurse Aline and the patient Ann in the North, and Berthe and Bea in the South.
//
// Each home is 0.04° of latitude, or 4.45 km, from the clinic. With a detour of 1.3, at 45 km/h and with 2 minutes to
// park, that takes 10 minutes, and the drive from one home to the other 18. So one tour drives 38 minutes, and two
// tours 40. A nurse's wage is worth 400 minutes, and a visit in the neighbouring sector 40.
func twoSectorDesk(t *testing.T) (d *testDesk, north, south care.SectorID) {
	d = emptyDesk(t)
	d.importCSV(
		desk.Intake{},
		"Clinic,Latitude,Longitude\nOurs,46,-72",
		"Nurse no.,Name,Sector\n1,Aline,North\n2,Berthe,South",
		"Name,Latitude,Longitude,Duration,Days,Sector\n"+
			"Ann,46.04,-72,30,every day,North\n"+
			"Bea,45.96,-72,30,every day,South",
	)
	north = d.Clinic().SectorNamed("North")
	south = d.Clinic().SectorNamed("South")
	d.do(func(e *care.Edit) { e.SetNeighbours(north, []care.SectorID{south}) })
	return d, north, south
}

// trialResult is what the callback of TrySectors was given, and how often.
type trialResult struct {
	trial desk.SectorTrial
	calls int
}

// startTrial returns a result that is filled in when the search ends.
func (d *testDesk) startTrial(options solver.Options, dates []care.Date, redraw func(*care.Edit)) *trialResult {
	d.t.Helper()
	result := &trialResult{}
	fixture.OK(d.t, d.TrySectors(d.t.Context(), options, dates, redraw, func(trial desk.SectorTrial, err error) {
		result.trial = trial
		result.calls++
		d.searchErr = err
	}))
	return result
}

// totals is the exported part of desk.TrialTotals.
type totals struct {
	tours, outOfSector int
	driving            care.Minutes
}

func checkTotals(t *testing.T, sectors string, got desk.TrialTotals, want totals) {
	t.Helper()
	exported := totals{tours: got.Tours, outOfSector: got.OutOfSector, driving: got.Driving}
	if exported != want {
		t.Errorf("the %s sectors give %+v; want %+v", sectors, exported, want)
	}
}

func TestTrySectorsAddsUpTheDaysUnderBothSetsOfSectors(t *testing.T) {
	for _, tc := range []struct {
		name       string
		dates      []care.Date
		paidAnyway bool
		merged     bool

		wantDays         int
		wantOld, wantNew totals
		wantGain         care.Minutes
	}{
		{
			name:     "a merger brings a visit into the sector, on the first three days",
			dates:    []care.Date{date, date + 1, date + 2, date + 3},
			merged:   true,
			wantDays: 3,
			wantOld:  totals{tours: 3, outOfSector: 3, driving: 3 * 38},
			wantNew:  totals{tours: 3, driving: 3 * 38},
			wantGain: 40,
		},
		{
			name:       "a merger joins the tours of nurses who are paid anyway",
			dates:      []care.Date{date + 1, date + 2},
			paidAnyway: true,
			merged:     true,
			wantDays:   2,
			wantOld:    totals{tours: 4, driving: 2 * 40},
			wantNew:    totals{tours: 2, driving: 2 * 38},
			wantGain:   2,
		},
		{
			name:     "the same sectors gain nothing",
			dates:    []care.Date{date},
			wantDays: 1,
			wantOld:  totals{tours: 1, outOfSector: 1, driving: 38},
			wantNew:  totals{tours: 1, outOfSector: 1, driving: 38},
		},
	} {
		t.Run(tc.name, func(t *testing.T) {
			d, north, south := twoSectorDesk(t)
			d.do(func(e *care.Edit) {
				settings := e.Clinic.Settings
				settings.PaidAnyway = tc.paidAnyway
				e.PutSettings(settings)
			})
			before := d.dump()

			result := d.startTrial(tinySearch, tc.dates, func(e *care.Edit) {
				if tc.merged {
					e.MergeSectors(north, south)
				}
			})
			fixture.OK(t, d.waitForSearch())

			if result.calls != 1 {
				t.Fatalf("finished was called %d times; want once", result.calls)
			}
			trial := result.trial
			if trial.Days != tc.wantDays {
				t.Errorf("%d days were tried; want %d", trial.Days, tc.wantDays)
			}
			checkTotals(t, "old", trial.Old, tc.wantOld)
			checkTotals(t, "new", trial.New, tc.wantNew)
			wantOK := tc.wantGain > 0
			if gain, ok := trial.DailyGain(); gain != tc.wantGain || ok != wantOK {
				t.Errorf("DailyGain() = %d, %v; want %d, %v", gain, ok, tc.wantGain, wantOK)
			}
			d.checkClinic("after the trial", before)
		})
	}
}

func TestAStoppedSectorTrialReportsNothing(t *testing.T) {
	d, north, south := twoSectorDesk(t)
	result := d.startTrial(endlessSearch, []care.Date{date}, func(e *care.Edit) { e.MergeSectors(north, south) })

	d.Stop()

	fixture.OK(t, d.waitForSearch())
	if result.calls > 0 {
		t.Errorf("finished was called with %+v; want no call", result.trial)
	}
}

func TestAChangeOutdatesASectorTrial(t *testing.T) {
	d, north, south := twoSectorDesk(t)
	d.startTrial(endlessSearch, []care.Date{date}, func(e *care.Edit) { e.MergeSectors(north, south) })

	d.do(removeFirstNurse)

	if err := d.waitForSearch(); !errors.Is(err, desk.ErrOutdated) {
		t.Errorf("the trial ends with %v; want %v", err, desk.ErrOutdated)
	}
}
