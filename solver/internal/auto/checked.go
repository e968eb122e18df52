//go:build checked

package auto

import (
	"fmt"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// checkQuote panics unless the quote that the search predicted for a tour is the rules' own.
func (p *draft) checkQuote(n model.NurseIndex) {
	t := &p.tours[n]
	quote, late, ok := p.day.Rules.NewScheduler().QuoteLate(n, t.Visits, p.day.MaxLateness)
	if t.Working && (!ok || t.Quote != instance.Quote{Quote: quote, Late: late}) {
		panic(fmt.Sprintf("nurse %d: the search expects %+v, and the rules give %+v, late by %d, accepted %v", n, t.Quote, quote, late, ok))
	}
}

// checkTotals panics unless the running totals are the sums over the tours.
func (p *draft) checkTotals() {
	var want totals
	for _, n := range p.day.FreeNurses {
		t := &p.tours[n]
		for _, v := range t.Visits {
			cost, allowed := p.day.Rules.Assignment(n, v)
			want.assignment += cost
			if !allowed || p.nurseOf[v] != n {
				panic(fmt.Sprintf("visit %d is wrongly with nurse %d", v, n))
			}
		}
		if t.Working {
			want.driving = want.driving + t.Cost()
			want.late = want.late + t.Late
			want.wages = want.wages + p.day.Rules.Problem().Nurses[n].Cost
			want.working = want.working + 1
		}
	}
	if p.totals != want {
		panic(fmt.Sprintf("the search counts %+v, and the rules %+v", p.totals, want))
	}
}
