package model

import "slices"

// Check judges a plan as it is written, times included.
func (r *Rules) Check(plan Plan) Report {
	report := Report{Timings: make([][]Timing, len(plan.Tours))}
	r.checkCover(&report, plan)
	covered := len(report.Breaches) == 0
	for t, tour := range plan.Tours {
		if n, ok := r.nurseIndex[tour.Nurse]; ok && r.isTour(tour) && r.knowsVisits(tour) {
			w := walk{rules: r, report: &report, index: n, tour: tour}
			report.Timings[t] = w.run()
		}
	}
	if covered && plan.Cost != report.Parts.Total() {
		report.Breaches = append(report.Breaches, Breach{Rule: WrongCost, Stop: NoStop})
	}
	return report
}

// isTour is false for an entry without stops, which sends nobody out and costs nothing.
func (r *Rules) isTour(tour Tour) bool {
	n, known := r.nurseIndex[tour.Nurse]
	return len(tour.Stops) > 0 || known && r.problem.Nurses[n].Underway != nil
}

func (r *Rules) knowsVisits(tour Tour) bool {
	return !slices.ContainsFunc(tour.Stops, func(s Stop) bool {
		_, known := r.visitIndex[s.Visit]
		return !s.Dropoff && !known
	})
}

func (r *Rules) checkCover(report *Report, plan Plan) {
	breach := func(rule Rule, n NurseID, v VisitID) {
		report.Breaches = append(report.Breaches, Breach{Rule: rule, Nurse: n, Visit: v, Stop: NoStop})
	}
	seen := make([]int, len(r.visits))
	see := func(id VisitID) {
		if v, known := r.visitIndex[id]; known {
			seen[v]++
		} else {
			breach(UnknownVisit, "", id)
		}
	}
	orders := make(map[NurseID][]VisitID)
	for _, tour := range plan.Tours {
		if !r.isTour(tour) {
			continue
		}
		if _, known := r.nurseIndex[tour.Nurse]; !known {
			breach(UnknownNurse, tour.Nurse, "")
		} else if _, twice := orders[tour.Nurse]; twice {
			breach(NurseRepeated, tour.Nurse, "")
		}
		var order []VisitID
		for _, stop := range tour.Stops {
			if !stop.Dropoff {
				see(stop.Visit)
				order = append(order, stop.Visit)
			}
		}
		orders[tour.Nurse] = order
	}
	for _, id := range plan.Unserved {
		see(id)
		if v, known := r.visitIndex[id]; known {
			report.Parts.Unserved += r.problem.Visits[v].UnservedCost
		}
	}
	for v, times := range seen {
		if times == 0 {
			breach(VisitMissing, "", r.problem.Visits[v].ID)
		} else if times > 1 {
			breach(VisitRepeated, "", r.problem.Visits[v].ID)
		}
	}
	for _, nurse := range r.problem.Nurses {
		order, out := orders[nurse.ID]
		if nurse.Underway != nil && !out {
			breach(TourMissing, nurse.ID, "")
		}
		if nurse.Locked && !slices.Equal(order, nurse.LockedVisits) {
			breach(LockBroken, nurse.ID, "")
		}
	}
}

// walk follows one tour, stop by stop.
type walk struct {
	rules  *Rules
	report *Report
	index  NurseIndex
	tour   Tour

	stop      int
	at        Place
	free      Time
	load      Load
	batch     batch
	firstDraw VisitID
}

func (w *walk) run() []Timing {
	nurse := &w.rules.nurses[w.index]
	w.report.Parts.Nurses += w.rules.problem.Nurses[w.index].Cost
	w.stop, w.at, w.free, w.batch = NoStop, nurse.start, w.tour.Leave, nurse.batch
	w.breachBy(nurse.shift.From-w.free, Breach{Rule: LeavesEarly, At: w.free})

	timings := make([]Timing, 0, len(w.tour.Stops)+1)
	for i, stop := range w.tour.Stops {
		w.stop = i
		if stop.Dropoff {
			timings = append(timings, w.dropoff(stop))
		} else {
			timings = append(timings, w.visit(stop))
		}
	}

	w.stop = len(w.tour.Stops)
	end := w.drive(nurse.end, Stop{Start: w.tour.Back}, 0)
	if w.batch.carrying() && nurse.end == Clinic {
		w.handIn(&end)
	}
	w.breachIf(w.batch.carrying(), Breach{Rule: SamplesKept, Visit: w.firstDraw})
	w.breachBy(w.tour.Back-nurse.shift.To, Breach{Rule: BackLate, At: w.tour.Back})
	w.stop = NoStop
	excess := nurse.overload(w.load)
	w.breachIf(excess > 0, Breach{Rule: Overloaded, Excess: excess})
	return append(timings, end)
}

func (w *walk) drive(to Place, stop Stop, stay Time) Timing {
	leg := w.rules.travel(w.at, to)
	t := Timing{Depart: w.free, Arrive: w.free + leg, Start: stop.Start, End: stop.Start + stay}
	w.report.Parts.Travel += Cost(leg)
	w.breachBy(t.Arrive-t.Start, Breach{Rule: OutOfReach, Visit: stop.Visit, At: t.Start})
	w.at, w.free = to, t.End
	return t
}

func (w *walk) dropoff(stop Stop) Timing {
	t := w.drive(Clinic, stop, w.rules.problem.DropoffDuration)
	if w.batch.carrying() {
		w.handIn(&t)
	} else {
		w.breach(Breach{Rule: EmptyDropoff, At: stop.Start})
	}
	return t
}

func (w *walk) handIn(t *Timing) {
	t.Batch, t.Due = true, w.rules.due(w.batch)
	w.breachBy(t.Start-t.Due, Breach{Rule: SamplesLate, Visit: w.firstDraw, At: t.Start})
	w.batch = w.batch.handedIn()
}

func (w *walk) visit(stop Stop) Timing {
	r := w.rules
	v := r.visitIndex[stop.Visit]
	rule, visit, nurse := &r.visits[v], &r.problem.Visits[v], &r.problem.Nurses[w.index]
	here := func(broken Rule) Breach { return Breach{Rule: broken, Visit: stop.Visit, At: stop.Start} }

	t := w.drive(rule.place, stop, rule.duration)
	w.load += rule.load
	r.chargeAssignment(&w.report.Parts, nurse, visit)
	w.breachIf(lacksSkill(nurse, visit), here(SkillLacking))
	w.breachIf(pinnedElsewhere(nurse, visit), here(PinnedElsewhere))
	w.breachIf(avoided(nurse, visit), here(NurseAvoided))
	w.breachBy(rule.window.From-stop.Start, here(BeforeWindow))
	w.breachBy(stop.Start-rule.window.To, here(AfterWindow))
	if !rule.draw {
		return t
	}
	if before := w.batch; !before.carrying() {
		w.batch, w.firstDraw = r.beginBatch(before, rule, stop.Start), stop.Visit
		if !w.batch.carrying() {
			missed := here(NoCutoffLeft)
			missed.By = r.pastLastCutoff(rule, stop.Start)
			w.breach(missed)
			return t
		}
		if w.batch.open() > before.open()+1 {
			t.NotBefore = max(0, min(stop.Start, r.firstStartMissing(r.cutoffs[w.batch.open()-2], rule)))
		}
	}
	t.Batch, t.Due = true, r.due(w.batch)
	return t
}

func (w *walk) breach(b Breach) {
	b.Nurse, b.Stop = w.tour.Nurse, w.stop
	w.report.Breaches = append(w.report.Breaches, b)
}

func (w *walk) breachIf(broken bool, b Breach) {
	if broken {
		w.breach(b)
	}
}

func (w *walk) breachBy(excess Time, b Breach) {
	b.By = excess
	w.breachIf(excess > 0, b)
}
