package planning

import (
	"math"

	"tournee/internal/care"
	"tournee/solver/model"
)

// The clinic counts in minutes, and the solver in seconds.
const minute model.Time = 60

func seconds[T care.Minutes | care.Clock](minutes T) model.Time { return model.Time(minutes) * minute }

// costOf is the cost of so many minutes of driving.
func costOf(driving care.Minutes) model.Cost { return model.Cost(seconds(driving)) }

// inMinutes rounds a cost to minutes of driving.
func inMinutes(cost model.Cost) care.Minutes {
	return care.Minutes(math.Round(float64(cost) / float64(minute)))
}

func spanOf(h care.Hours) *model.Span { return &model.Span{From: seconds(h.From), To: seconds(h.To)} }

// clockOf rounds down.
func clockOf(t model.Time) care.Clock { return care.Clock(t / minute) }

// minutesOf rounds up.
func minutesOf(t model.Time) care.Minutes { return care.Minutes((t + minute - 1) / minute) }
