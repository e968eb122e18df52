package model

// tourChecker follows one tour stop by stop, at the times that are written in it. It adds the tour's costs and
// breaches to a report.
type tourChecker struct {
	rules      *Rules
	report     *Report
	tour       Tour
	nurseIndex NurseIndex
	nurse      *compiledNurse

	// stop is the index that a breach found now is given. See [Breach.Stop].
	stop int
	// The nurse is at this place, and can drive on at freeAt.
	at     Place
	freeAt Time
	load   Load
	// busy is the time spent on care and driving so far.
	busy       Time
	breakTaken bool

	batch batchState
	// firstDraw is the visit that began the latest batch.
	firstDraw VisitID
	// firstExpiry is the earliest time at which a sample in the car spoils, or 0. That sample is from firstToExpire.
	firstExpiry   Time
	firstToExpire VisitID
}

func (r *Rules) newTourChecker(report *Report, n NurseIndex, tour Tour) tourChecker {
	nurse := &r.nurses[n]
	return tourChecker{
		rules:       r,
		report:      report,
		tour:        tour,
		nurseIndex:  n,
		nurse:       nurse,
		stop:        NoStop,
		at:          nurse.start,
		freeAt:      tour.Leave,
		batch:       nurse.batch,
		firstExpiry: nurse.expiry,
	}
}

// run checks the tour. It returns a timing for each stop, and a last one for the end of the tour.
func (c *tourChecker) run() []Timing {
	c.report.Parts.Nurses += c.rules.problem.Nurses[c.nurseIndex].Cost
	c.breachBy(c.nurse.shift.From-c.tour.Leave, Breach{Rule: LeavesEarly, At: c.tour.Leave})

	timings := make([]Timing, 0, len(c.tour.Stops)+1)
	for i, stop := range c.tour.Stops {
		c.stop = i
		if stop.Dropoff {
			timings = append(timings, c.checkDropoff(stop))
		} else {
			timings = append(timings, c.checkVisit(stop))
		}
	}
	c.stop = len(c.tour.Stops)
	timings = append(timings, c.checkEnd())

	c.stop = NoStop
	c.breachIf(c.missedBreak(), Breach{Rule: BreakMissed})
	excess := c.nurse.overload(c.load)
	c.breachIf(excess > 0, Breach{Rule: Overloaded, Excess: excess})
	return timings
}

func (c *tourChecker) checkVisit(stop Stop) Timing {
	r := c.rules
	v := r.visitIndex[stop.Visit]
	compiled := &r.visits[v]
	if compiled.kind != ownVisit {
		return c.checkFixedStop(stop, compiled)
	}
	visit := &r.problem.Visits[v]
	nurse := &r.problem.Nurses[c.nurseIndex]

	timing := c.drive(compiled.place, stop, compiled.duration)
	c.load += compiled.load
	c.busy += compiled.duration
	c.report.Parts.OutsidePreferred += r.preferredTimePenalty(v).cost(stop.Start)
	r.chargeAssignment(&c.report.Parts, nurse, visit)

	c.breachIf(lacksSkill(nurse, visit), breachAt(stop, SkillLacking))
	c.breachIf(pinnedElsewhere(nurse, visit), breachAt(stop, PinnedElsewhere))
	c.breachIf(avoided(nurse, visit), breachAt(stop, NurseAvoided))
	window := compiled.windowAt(stop.Start)
	c.breachBy(window.From-stop.Start, breachAt(stop, BeforeWindow))
	c.breachBy(stop.Start-window.To, breachAt(stop, AfterWindow))
	if compiled.draw {
		c.checkDraw(stop, v, &timing)
	}
	return timing
}

// checkDraw adds a sample to the batch in the car, or begins a batch with it.
func (c *tourChecker) checkDraw(stop Stop, v VisitIndex, timing *Timing) {
	r := c.rules
	visit := &r.visits[v]
	if before := c.batch; !before.carrying() {
		c.batch = r.beginBatch(before, visit, stop.Start)
		c.firstDraw = stop.Visit
		if !c.batch.carrying() {
			breach := breachAt(stop, NoCutoffLeft)
			breach.By = r.pastLastCutoff(visit, stop.Start)
			c.breach(breach)
			return
		}
		// If the draw skips an open cut-off, an earlier start would make the batch due at that one.
		if dueIndex := c.batch.firstOpen() - 1; dueIndex > before.firstOpen() {
			skipped := r.cutoffs[dueIndex-1]
			timing.NotBefore = max(0, min(stop.Start, r.earliestStartMissing(skipped, visit)))
		}
	}

	stability := r.problem.Visits[v].Keeps
	if expiry := stop.Start + stability; stability > 0 && (c.firstExpiry == 0 || expiry < c.firstExpiry) {
		c.firstExpiry = expiry
		c.firstToExpire = stop.Visit
	}
	timing.Batch = true
	timing.Due = r.due(c.batch)
	timing.Spoils = c.firstExpiry
}

func (c *tourChecker) checkDropoff(stop Stop) Timing {
	timing := c.drive(Clinic, stop, c.rules.problem.DropoffDuration)
	if c.batch.carrying() {
		c.handIn(&timing)
	} else {
		c.breach(Breach{Rule: EmptyDropoff, At: stop.Start})
	}
	return timing
}

// checkEnd drives to the end of the tour. Ending at the clinic hands in a batch too.
func (c *tourChecker) checkEnd() Timing {
	nurse, back := c.nurse, c.tour.Back
	timing := c.drive(nurse.end, Stop{Start: back}, 0)
	if c.batch.carrying() && nurse.end == Clinic {
		c.handIn(&timing)
	}
	c.breachIf(c.batch.carrying(), Breach{Rule: SamplesKept, Visit: c.firstDraw})
	c.breachBy(back-nurse.shift.To, Breach{Rule: BackLate, At: back})
	c.report.Parts.Overtime += c.rules.overtimePenalty(nurse).cost(min(back, nurse.shift.To))
	return timing
}

// handIn leaves the batch at the clinic, at timing.Start.
func (c *tourChecker) handIn(timing *Timing) {
	now := timing.Start
	timing.Batch = true
	timing.Due = c.rules.due(c.batch)
	timing.Spoils = c.firstExpiry
	c.breachBy(now-timing.Due, Breach{Rule: SamplesLate, Visit: c.firstDraw, At: now})
	if c.firstExpiry > 0 {
		c.breachBy(now-c.firstExpiry, Breach{Rule: SamplesSpoiled, Visit: c.firstToExpire, At: now})
	}
	c.firstExpiry = 0
	c.batch = c.batch.handedIn()
}

// drive moves the nurse to a stop, which must be within reach, and on to its end.
func (c *tourChecker) drive(to Place, stop Stop, duration Time) Timing {
	timing := c.arrive(to, stop, duration)
	c.breachBy(timing.Arrive-timing.Start, breachAt(stop, OutOfReach))
	c.freeAt = timing.End
	return timing
}

// arrive moves the nurse to the place of a stop.
func (c *tourChecker) arrive(to Place, stop Stop, duration Time) Timing {
	leg := c.rules.travel(c.at, to)
	timing := Timing{
		Depart:  c.freeAt,
		Arrive:  c.freeAt + leg,
		Start:   stop.Start,
		End:     stop.Start + duration,
		Driving: leg,
	}
	c.takeBreak(&timing)
	c.busy += leg
	c.report.Parts.Travel += Cost(leg)
	c.at = to
	return timing
}

// takeBreak records the tour's break in the timing, if it starts within its window and lies on this leg or before
// the first one. A break that fits nowhere is never taken, and missedBreak then reports it.
func (c *tourChecker) takeBreak(timing *Timing) {
	if c.tour.Break == nil || c.breakTaken || !c.nurse.hasBreak() {
		return
	}
	brk := c.nurse.brk
	taken := Span{From: *c.tour.Break, To: *c.tour.Break + brk.Duration}
	if taken.From < max(brk.Window.From, c.nurse.shift.From) || taken.From > brk.Window.To {
		return
	}
	beforeLeaving := c.stop == 0 && taken.To <= timing.Depart
	onThisLeg := taken.From >= timing.Depart && taken.To <= timing.Start
	if !beforeLeaving && !onThisLeg {
		return
	}
	c.breakTaken = true
	timing.Break = &taken
	if !beforeLeaving {
		timing.Arrive = max(timing.Arrive+brk.Duration, taken.To)
	}
}

// missedBreak is asked at the end of the tour. A tour without a written break needs none if it ends by the end of the
// break's window.
func (c *tourChecker) missedBreak() bool {
	if !c.nurse.hasBreak() || c.breakTaken {
		return false
	}
	return c.tour.Break != nil || c.tour.Back > c.nurse.brk.Window.To
}

func breachAt(stop Stop, rule Rule) Breach {
	return Breach{Rule: rule, Visit: stop.Visit, At: stop.Start}
}

// breach reports a breach at the current stop.
func (c *tourChecker) breach(b Breach) {
	b.Nurse = c.tour.Nurse
	b.Stop = c.stop
	c.report.Breaches = append(c.report.Breaches, b)
}

func (c *tourChecker) breachIf(broken bool, b Breach) {
	if broken {
		c.breach(b)
	}
}

// breachBy reports a breach of a time limit if excess, the time past the limit, is positive.
func (c *tourChecker) breachBy(excess Time, b Breach) {
	b.By = excess
	c.breachIf(excess > 0, b)
}
