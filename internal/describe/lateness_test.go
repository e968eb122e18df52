package describe_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
)

func TestOddsStayNearTheChanceThatTheyWord(t *testing.T) {
	for chance := care.Chance(10); chance <= 990; chance++ {
		odds := describe.Odds(i18n.English, chance, care.At(11, 0))
		var times, outOf float64
		var unit string
		if _, err := fmt.Sscanf(odds, "%f %s in %f", &times, &unit, &outOf); err != nil {
			t.Fatalf("%q: %v", odds, err)
		}
		if math.Abs(times/outOf-chance.Probability()) > 0.0151 {
			t.Errorf("%d in 1,000 is worded %q", chance, odds)
		}
	}
}

func TestHowOftenLate(t *testing.T) {
	tests := []struct {
		chance   care.Chance
		deadline care.Clock
		language *i18n.Language
		want     string
	}{
		{chance: 4, deadline: care.At(11, 0), language: i18n.English, want: "hardly ever late"},
		{chance: 52, deadline: care.At(11, 0), language: i18n.English, want: "late about 1 morning in 20"},
		{chance: 205, deadline: care.At(11, 0), language: i18n.English, want: "late about 1 morning in 5"},
		{chance: 400, deadline: care.At(11, 0), language: i18n.French, want: "en retard environ 40 matins sur 100"},
		{chance: 500, deadline: care.At(19, 0), language: i18n.English, want: "late about 1 day in 2"},
		{chance: 995, deadline: care.At(11, 0), language: i18n.English, want: "nearly always late"},
	}
	for _, test := range tests {
		t.Run(test.want, func(t *testing.T) {
			if got := describe.HowOftenLate(test.language, test.chance, test.deadline); got != test.want {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestLeaveByNamesOnlyAVisitThatIsMuchFartherAndNotLongPast(t *testing.T) {
	visit := func(number int, end, leaveBy care.Clock) care.Stop {
		return care.Stop{Kind: care.AtVisit, Number: number, End: end, LeaveBy: leaveBy}
	}
	tour := care.Tour{Stops: []care.Stop{
		visit(1, care.At(8, 30), care.At(10, 20)),
		visit(2, care.At(10, 0), care.At(10, 35)),
		visit(3, care.At(10, 15), care.At(10, 50)),
		visit(4, care.At(10, 30), care.At(10, 52)),
		{Kind: care.AtDropoff, Samples: 2},
	}}

	got := describe.LeaveBy(i18n.English, tour, 4)
	if !strings.HasSuffix(got, "by 10:50, even if visits remain. If still at visit 2, leave by 10:35.") {
		t.Errorf("got %q; want 10:50, and 10:35 from visit 2", got)
	}
}

func TestAReturnWellPastTheShiftIsPointedOut(t *testing.T) {
	for back, want := range map[care.Clock]string{
		care.At(12, 4):  "likely back by 12:04",
		care.At(12, 20): "likely back by 12:20, 20 min past the shift",
	} {
		end := care.Stop{Kind: care.AtEnd, Forecast: care.Forecast{Arrive: care.Hours{From: care.At(11, 40), To: back}}}
		tour := care.Tour{Stops: []care.Stop{end}}
		tour.Hours = care.WorkingHours{From: care.At(8, 0), To: care.At(12, 0)}

		if got := strings.ReplaceAll(describe.LikelyBack(i18n.English, tour), "\u00a0", " "); got != want {
			t.Errorf("got %q; want %q", got, want)
		}
	}
}

func TestOnlyAVisitAtRiskSaysByWhenToStart(t *testing.T) {
	for late, want := range map[care.Chance]string{40: "", 60: "Little time to spare: start by 9:30."} {
		stop := care.Stop{Kind: care.AtVisit}
		stop.Detail.Visit.Window = care.Hours{From: care.At(9, 0), To: care.At(9, 30)}
		stop.Forecast = care.Forecast{Arrive: care.Hours{From: care.At(9, 10), To: care.At(9, 31)}, Late: late}

		if got := describe.StartBy(i18n.English, stop); got != want {
			t.Errorf("late %d times in 1,000: got %q; want %q", late, got, want)
		}
	}
}
