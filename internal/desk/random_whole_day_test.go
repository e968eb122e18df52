package desk_test

import (
	"slices"

	"tournee/internal/care"
	"tournee/solver/model"
)

// withWholeDay starts again from the same clinic, with two nurses for some visits, gaps, meetings and a split shift.
func (f commandFuzzer) withWholeDay() commandFuzzer {
	clinic := f.Clinic()
	nurses := clinic.NurseList()
	visits := clinic.Day(date).Visits
	clinic.Edit(func(e *care.Edit) {
		for _, v := range visits[:2] {
			v.Second = care.SecondNurse{Needed: true, Stay: care.Minutes(10 * f.random.IntN(2))}
			e.ChangeVisit(date, v.ID, v.Task)
		}
		for _, v := range visits[1:4] {
			gap := care.Gap{Least: 60, Most: care.Minutes(90 * f.random.IntN(2)), SameNurse: f.randomBool()}
			e.AddVisit(date, v.Patient, care.Task{Care: "Dose", Duration: 10, Window: care.AnyTime, After: gap})
		}

		split := nurses[0]
		split.Hours = care.WorkingHours{From: care.At(8, 0), To: care.At(14, 0)}
		split.Hours.Split = care.Hours{From: care.At(9, 30), To: care.At(11, 0)}
		e.PutNurse(split)
		team := care.Meeting{Hours: care.Hours{From: care.At(11, 15), To: care.At(11, 30)}, Rule: care.Once(date)}
		course := care.Meeting{
			Nurses:  []care.NurseID{nurses[1].ID},
			Hours:   care.Hours{From: care.At(8, 60*f.random.IntN(2)), To: care.At(9, 20)},
			Rule:    care.Once(date),
			Address: clinic.Patients[visits[5].Patient].Home,
		}
		e.PutSettings(clinic.Settings.WithMeeting(care.Meeting{}, team).WithMeeting(care.Meeting{}, course))
	})
	f.testDesk = newDesk(f.t, clinic, nil)
	return f
}

func isTakenTime(s care.Stop) bool { return s.Kind == care.AtMeeting || s.Kind == care.AtSplit }

// checkWholeDayRules reads the board as a nurse would. Whatever is wrong with a pair, a gap or a meeting must be a
// breach, unless it is all in the past.
func (f commandFuzzer) checkWholeDayRules() {
	board := f.Board()
	isLegal := board.Summary().Breaches == 0
	stops := map[care.VisitID]care.Stop{}
	for _, tour := range board.Tours {
		for i, stop := range tour.Stops {
			if stop.Kind == care.AtVisit {
				stops[stop.Detail.Visit.ID] = stop
				f.checkOutsideTakenTime(tour, i)
			}
		}
	}
	if !isLegal {
		return
	}

	for id, stop := range stops {
		if other, found := stops[id.OtherPart()]; found && (!stop.Begun || !other.Begun) {
			f.cases["pair"]++
			if other.Start != stop.Start || stop.Detail.Partner.Nurse == other.Detail.Partner.Nurse {
				f.t.Fatalf("visit %d starts at %s and %s, with no breach", id, stop.Start, other.Start)
			}
		}
		if previous, found := stops[stop.Detail.Previous.Visit]; found && !stop.Begun {
			f.cases["gap"]++
			gap, apart := stop.Detail.Visit.After, care.Minutes(stop.Start-previous.Start)
			if apart < gap.Least || gap.Most > 0 && apart > gap.Most {
				f.t.Fatalf("visit %d is %d minutes after the previous one, with no breach of %+v", id, apart, gap)
			}
		}
	}
}

func (f commandFuzzer) checkOutsideTakenTime(tour care.Tour, i int) {
	isLate := func(b care.Breach) bool { return b.Rule == model.LateForMeeting || b.Rule == model.RoundEndsLate }
	stop := tour.Stops[i]
	// A nurse who has been told the time after she was late has no breach left to show.
	if stop.Begun || slices.ContainsFunc(tour.Breaches, isLate) {
		return
	}
	taken := map[string][]care.Hours{"split": {tour.Hours.Split}}
	for _, meeting := range tour.Meetings {
		taken["meeting"] = append(taken["meeting"], meeting.Hours)
	}
	for kind, stretches := range taken {
		for _, hours := range stretches {
			if hours.To > 0 {
				f.cases[kind]++
			}
			if stop.Start < hours.To && hours.From < stop.End {
				f.t.Fatalf("the visit from %s to %s is in the %s %v", stop.Start, stop.End, kind, hours)
			}
		}
	}
}
