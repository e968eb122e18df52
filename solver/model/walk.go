package model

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
	// spoils is when the sample of spoiling does, the first of those that she carries.
	spoils   Time
	spoiling VisitID
	busy     Time
	rested   bool
}

func (w *walk) run() []Timing {
	nurse := &w.rules.nurses[w.index]
	w.report.Parts.Nurses += w.rules.problem.Nurses[w.index].Cost
	w.stop = NoStop
	w.at = nurse.start
	w.free = w.tour.Leave
	w.batch = nurse.batch
	w.spoils = nurse.spoils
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
	w.report.Parts.Overtime += w.rules.overtime(nurse).cost(min(w.tour.Back, nurse.shift.To))
	w.stop = NoStop
	w.breachIf(nurse.rest.Duration > 0 && !w.rested && (w.tour.Break != nil || w.tour.Back > nurse.rest.Window.To), Breach{Rule: BreakMissed})
	excess := nurse.overload(w.load)
	w.breachIf(excess > 0, Breach{Rule: Overloaded, Excess: excess})
	return append(timings, end)
}

func (w *walk) drive(to Place, stop Stop, stay Time) Timing {
	leg := w.rules.travel(w.at, to)
	t := Timing{Depart: w.free, Arrive: w.free + leg, Start: stop.Start, End: stop.Start + stay, Driving: leg}
	w.rest(&t)
	w.busy += leg
	w.report.Parts.Travel += Cost(leg)
	w.breachBy(t.Arrive-t.Start, Breach{Rule: OutOfReach, Visit: stop.Visit, At: t.Start})
	w.at, w.free = to, t.End
	return t
}

// rest takes the break on this way, if it lies there.
func (w *walk) rest(t *Timing) {
	nurse := &w.rules.nurses[w.index]
	if w.tour.Break == nil || w.rested || nurse.rest.Duration == 0 {
		return
	}
	taken := Span{*w.tour.Break, *w.tour.Break + nurse.rest.Duration}
	switch {
	case taken.From < max(nurse.rest.Window.From, nurse.shift.From) || taken.From > nurse.rest.Window.To:
	case w.stop == 0 && taken.To <= t.Depart:
		t.Break, w.rested = &taken, true
	case taken.From >= t.Depart && taken.To <= t.Start:
		t.Break = &taken
		t.Arrive = max(t.Arrive+nurse.rest.Duration, taken.To)
		w.rested = true
	}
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
	w.breachIf(w.spoils > 0 && t.Start > w.spoils, Breach{Rule: SamplesSpoiled, Visit: w.spoiling, At: t.Start, By: t.Start - w.spoils})
	t.Spoils, w.spoils, w.batch = w.spoils, 0, w.batch.handedIn()
}

func (w *walk) visit(stop Stop) Timing {
	r := w.rules
	v := r.visitIndex[stop.Visit]
	rule := &r.visits[v]
	visit := &r.problem.Visits[v]
	nurse := &r.problem.Nurses[w.index]
	here := func(broken Rule) Breach { return Breach{Rule: broken, Visit: stop.Visit, At: stop.Start} }

	t := w.drive(rule.place, stop, rule.duration)
	w.load = w.load + rule.load
	w.busy = w.busy + rule.duration
	w.report.Parts.OutsidePreferred += r.preference(v).cost(stop.Start)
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
		w.batch = r.beginBatch(before, rule, stop.Start)
		w.firstDraw = stop.Visit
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
	if spoils := stop.Start + visit.Keeps; visit.Keeps > 0 && (w.spoils == 0 || spoils < w.spoils) {
		w.spoils, w.spoiling = spoils, stop.Visit
	}
	t.Batch, t.Due, t.Spoils = true, r.due(w.batch), w.spoils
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
