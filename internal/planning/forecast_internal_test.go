package planning

import (
	"testing"

	"tournee/internal/care"
	"tournee/solver/model"
)

func TestARangeIsRoundedToTheMinutesThatHoldNineArrivalsInTen(t *testing.T) {
	const eight = 8 * 60 * minute
	// The deviation is 55 s. The nearest minutes, 8:05 to 8:07, would hold 72 % of the arrivals. From 8:05 to 8:08 is
	// 85 %, and from 8:04 to 8:08 is 97 %.
	got := dayClock{}.hoursOf(nearestMinutes(model.Span{From: eight + 271, To: eight + 449}))
	if got.Length() != 3 || got.From < care.At(8, 4) || got.To > care.At(8, 8) {
		t.Errorf("got %v; want three minutes around 8:06", got)
	}
}
