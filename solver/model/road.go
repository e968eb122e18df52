package model

// This file states how a nurse follows a tour on the road, where visits and drives run short or long. The estimate
// (risk.go) and the simulation (simulate.go) both read a tour in this form. docs/lateness.md has the rule in words.

// Variation gives the standard deviation, in percent, of the real length of a visit and of a drive. Each lasts its
// planned time multiplied by an independent lognormal factor of mean 1.
type Variation struct {
	Care    float64 `json:"care"`
	Driving float64 `json:"driving"`
}

// UsualVariation is assumed for a problem that gives none.
func UsualVariation() Variation { return Variation{Care: 25, Driving: 15} }

// Delay describes by how much a nurse is behind the planned time on the road. A negative delay is a lead.
type Delay struct {
	Mean      float64 `json:"mean"`
	Deviation float64 `json:"deviation"`
	Skewness  float64 `json:"skewness"`
}

// AfterWait is what is left of the delay once the nurse has had so much time in hand.
func (d Delay) AfterWait(wait Time) Delay { return d.from(0).notBefore(wait).delayOver(wait) }

// noDeadline is the deadline of a stop that cannot be late.
const noDeadline Time = maxInstant

// roadStep is the way to one stop, and the stop. The last step of a tour is its end.
type roadStep struct {
	// drive varies. pause is the break, if it is taken on the way, which cannot be over before pauseEnds.
	drive, pause, pauseEnds Time
	// notBefore is the earliest that the nurse starts, however early the arrival.
	notBefore Time
	// closes is the end of a visit's window, or noDeadline.
	closes Time
	// care varies, and stay, the length of a drop-off, does not.
	care, stay Time

	// samples is how many are handed in here, and due is their cut-off.
	samples int
	due     Time
	// keeps is set at a draw whose sample spoils.
	keeps Time
	// carried counts the samples handed in here that were in the car at the start. They spoil at expiry, if that is
	// set.
	carried int
	expiry  Time
}

// roadBuilder turns the stops of a tour, with their planned times, into steps.
type roadBuilder struct {
	rules *Rules
	nurse *compiledNurse
	steps []roadStep

	at    Place
	batch batchState
	// drawn counts the samples in the car, of which carried were there at the start.
	drawn, carried int
}

// reset starts a tour, and reuses the memory of the last one.
func (b *roadBuilder) reset(r *Rules, nurse *compiledNurse) {
	*b = roadBuilder{
		rules:   r,
		nurse:   nurse,
		steps:   b.steps[:0],
		at:      nurse.start,
		batch:   nurse.batch,
		drawn:   nurse.samples,
		carried: nurse.samples,
	}
}

func (b *roadBuilder) driveTo(place Place, takesBreak bool) *roadStep {
	step := roadStep{drive: b.rules.travel(b.at, place), closes: noDeadline}
	if takesBreak {
		step.pause = b.nurse.brk.Duration
		step.pauseEnds = b.nurse.brk.Window.From + step.pause
	}
	b.at = place
	b.steps = append(b.steps, step)
	return &b.steps[len(b.steps)-1]
}

// visit adds a visit with its planned start. waits says that the plan has the nurse wait for it.
func (b *roadBuilder) visit(v VisitIndex, start Time, waits, takesBreak bool) {
	r := b.rules
	visit := &r.visits[v]
	step := b.driveTo(visit.place, takesBreak)
	if visit.kind != ownVisit {
		step.closes = visit.deadline()
		step.notBefore = visit.end()
		return
	}
	window := visit.windowAt(start)
	step.notBefore = max(window.From, visit.window.From)
	step.closes = window.To
	step.care = visit.duration

	if visit.draw && !b.batch.carrying() {
		before := b.batch
		b.batch = r.beginBatch(before, visit, start)
		step.notBefore = max(step.notBefore, r.firstDrawNotBefore(before, b.batch, visit))
	}
	if visit.draw && b.batch.carrying() {
		b.drawn++
		step.keeps = r.problem.Visits[v].Keeps
	}

	// The route sheet also shows the waits for a preferred time, for a linked visit, and to keep a sample fresh.
	if preferred := r.problem.Visits[v].Preferred; preferred != nil {
		step.notBefore = max(step.notBefore, min(start, preferred.From))
	}
	if (step.keeps > 0 || visit.hasGap) && waits {
		step.notBefore = max(step.notBefore, start)
	}
}

// firstDrawNotBefore is the earliest that a first draw starts on the road: within its window, and late enough that
// the batch is not due at an earlier cut-off than planned. before and after are the states around the draw.
func (r *Rules) firstDrawNotBefore(before, after batchState, visit *compiledVisit) Time {
	dueIndex := after.firstOpen() - 1
	if !after.carrying() || dueIndex == before.firstOpen() {
		return visit.window.From
	}
	return max(visit.window.From, r.cutoffs[dueIndex-1]-r.straightBack(visit)+1)
}

func (b *roadBuilder) dropoff(takesBreak bool) {
	step := b.driveTo(Clinic, takesBreak)
	step.stay = b.rules.problem.DropoffDuration
	b.handIn(step)
}

func (b *roadBuilder) end(takesBreak bool) {
	step := b.driveTo(b.nurse.end, takesBreak)
	if b.nurse.end == Clinic {
		b.handIn(step)
	}
}

func (b *roadBuilder) handIn(step *roadStep) {
	if !b.batch.carrying() {
		return
	}
	step.samples = b.drawn
	step.due = b.rules.due(b.batch)
	if b.carried > 0 && b.nurse.expiry > 0 {
		step.carried = b.carried
		step.expiry = b.nurse.expiry
	}
	b.batch = b.batch.handedIn()
	b.drawn = 0
	b.carried = 0
}

// roadSteps gives the steps of a tour as it is written. The timings are those that the checker found for it.
func (r *Rules) roadSteps(n NurseIndex, tour Tour, timings []Timing) []roadStep {
	b := roadBuilder{steps: make([]roadStep, 0, len(timings))}
	b.reset(r, &r.nurses[n])
	for i, timing := range timings {
		// A break that is over before the nurse leaves delays nothing.
		takesBreak := timing.Break != nil && timing.Break.To > tour.Leave
		switch {
		case i == len(tour.Stops):
			b.end(takesBreak)
		case tour.Stops[i].Dropoff:
			b.dropoff(takesBreak)
		default:
			b.visit(r.visitIndex[tour.Stops[i].Visit], timing.Start, timing.Start > timing.Arrive, takesBreak)
		}
	}
	return b.steps
}
