package model

// madeStop is where a plan makes a visit.
type madeStop struct {
	nurse      NurseID
	stop       int
	start, end Time
}

// checkAcrossTours adds the breaches of links, and the cost of the latest start, to the report.
func (r *Rules) checkAcrossTours(report *Report, plan Plan) {
	if !r.CouplesTimes() {
		return
	}
	made := map[VisitID]madeStop{}
	var mostLate Time
	for _, tour := range plan.Tours {
		for i, stop := range tour.Stops {
			if v, known := r.visitIndex[stop.Visit]; known {
				end := stop.Start + r.visits[v].duration
				made[stop.Visit] = madeStop{nurse: tour.Nurse, stop: i, start: stop.Start, end: end}
				mostLate = max(mostLate, stop.Start-r.preferredTimePenalty(v).free.To)
			}
		}
	}
	report.Parts.Latest = r.latestCost(mostLate)

	for _, link := range r.problem.Links {
		report.Breaches = append(report.Breaches, breachesOf(link, made)...)
	}
}

// breachesOf reports a link at its second visit, or at the only one that is made.
func breachesOf(link Link, made map[VisitID]madeStop) []Breach {
	first, hasFirst := made[link.First]
	second, hasSecond := made[link.Second]
	at := func(rule Rule, where madeStop, visit, other VisitID) Breach {
		return Breach{Rule: rule, Nurse: where.nurse, Stop: where.stop, Visit: visit, Other: other, At: where.start}
	}
	switch {
	case link.Both && hasFirst && !hasSecond:
		return []Breach{at(MadeAlone, first, link.First, link.Second)}
	case link.Both && hasSecond && !hasFirst:
		return []Breach{at(MadeAlone, second, link.Second, link.First)}
	case !hasFirst || !hasSecond:
		return nil
	}

	var breaches []Breach
	add := func(rule Rule, by Time) {
		breach := at(rule, second, link.Second, link.First)
		breach.By = by
		breaches = append(breaches, breach)
	}
	apart := second.start - first.start
	if link.Gap != nil && apart < link.Gap.From {
		add(GapTooShort, link.Gap.From-apart)
	}
	if link.Gap != nil && apart > link.Gap.To {
		add(GapTooLong, apart-link.Gap.To)
	}
	if overlap := min(first.end-second.start, second.end-first.start); link.Apart && overlap > 0 {
		add(Overlapping, overlap)
	}
	if link.Nurses == SameNurse && first.nurse != second.nurse {
		add(NotSameNurse, 0)
	}
	if link.Nurses == DifferentNurses && first.nurse == second.nurse {
		add(NotTwoNurses, 0)
	}
	return breaches
}
