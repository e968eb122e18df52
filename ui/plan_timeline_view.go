package ui

import (
	"math"

	"tournee/internal/care"
)

// shortestView is how far the timeline zooms in.
const shortestView care.Minutes = 60

// timeView is the part of a day's hours that the timeline shows. Its zero value shows them all.
type timeView struct {
	whole care.Hours
	// from and length are minutes with fractions, so that small drags add up. A length of 0 is the whole.
	from, length float64
}

func (v *timeView) isWhole() bool { return v.length == 0 }

func (v *timeView) shown() (from, length float64) {
	if v.isWhole() {
		return float64(v.whole.From), float64(max(v.whole.Length(), 1))
	}
	return v.from, v.length
}

// hours is what is shown, to the minute.
func (v *timeView) hours() care.Hours {
	from, length := v.shown()
	return care.Hours{From: care.Clock(math.Round(from)), To: care.Clock(math.Round(from + length))}
}

// fraction is 0 for a time at the left edge, and 1 for one at the right edge.
func (v *timeView) fraction(c care.Clock) float32 {
	from, length := v.shown()
	return float32((float64(c) - from) / length)
}

// set shows a stretch, or the nearest one that lies within the whole.
func (v *timeView) set(from, length float64) {
	length = max(length, float64(shortestView))
	if length >= float64(v.whole.Length()) {
		v.length = 0
		return
	}
	v.from = min(max(from, float64(v.whole.From)), float64(v.whole.To)-length)
	v.length = length
}

func (v *timeView) show(hours care.Hours) { v.set(float64(hours.From), float64(hours.Length())) }

// setWhole keeps a part that was chosen, as far as the new hours allow.
func (v *timeView) setWhole(whole care.Hours) {
	v.whole = whole
	if !v.isWhole() {
		v.set(v.from, v.length)
	}
}

// zoom magnifies by a factor, and keeps a time where it is on the screen.
func (v *timeView) zoom(factor float64, around care.Clock) {
	_, length := v.shown()
	length = max(length/factor, float64(shortestView))
	v.set(float64(around)-float64(v.fraction(around))*length, length)
}

// scroll moves to later times by a fraction of what is shown, or to earlier ones if that is negative.
func (v *timeView) scroll(fraction float64) {
	from, length := v.shown()
	v.set(from+fraction*length, length)
}

// reveal centres a stretch, unless some of it is in sight.
func (v *timeView) reveal(hours care.Hours) {
	if !v.hours().Overlaps(hours) {
		_, length := v.shown()
		v.set(float64(hours.From+hours.To)/2-length/2, length)
	}
}

func (v *timeView) hidesEarlier() bool { return v.hours().From > v.whole.From }
func (v *timeView) hidesLater() bool   { return v.hours().To < v.whole.To }
