package planning

import (
	"math"

	"tournee/internal/care"
	"tournee/solver/model"
)

// The clinic counts in minutes, and the solver in seconds.
const minute model.Time = 60

func seconds(minutes care.Minutes) model.Time { return model.Time(minutes) * minute }

// costOf is the cost of so many minutes of driving.
func costOf(driving care.Minutes) model.Cost { return model.Cost(seconds(driving)) }

// inMinutes rounds a cost to minutes of driving.
func inMinutes(cost model.Cost) care.Minutes {
	return care.Minutes(math.Round(float64(cost) / float64(minute)))
}

// minutesOf rounds up.
func minutesOf(t model.Time) care.Minutes { return care.Minutes((t + minute - 1) / minute) }

// dayClock converts between what the clocks show and the solver's time, which runs evenly even when they change.
type dayClock struct{ change care.ClockChange }

func (d dayClock) timeOf(c care.Clock) model.Time { return seconds(d.change.Elapsed(c)) }

// latestTimeOf takes a time that the clocks show twice for the second, so that nothing is planned into the past.
func (d dayClock) latestTimeOf(c care.Clock) model.Time { return seconds(d.change.LatestElapsed(c)) }

func (d dayClock) spanOf(h care.Hours) model.Span {
	return model.Span{From: d.timeOf(h.From), To: d.timeOf(h.To)}
}

// clockOf rounds down.
func (d dayClock) clockOf(t model.Time) care.Clock { return d.change.Shown(care.Minutes(t / minute)) }

func (d dayClock) hoursOf(s model.Span) care.Hours {
	return care.Hours{From: d.clockOf(s.From), To: d.clockOf(s.To)}
}
