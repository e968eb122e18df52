package atlas

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/osm"

	"tournee/internal/pbf"
)

// ferryWay is a way that a ferry follows.
type ferryWay struct {
	// tags are the way's own, followed by those of its route.
	tags osm.Tags
	// speed is in km/h, or 0 if no duration is known.
	speed float32
}

func isFerry(tags osm.Tags) bool { return tags.Find("route") == "ferry" }

// addFerryRoute gives a relation's tags to its ways, and spreads its duration over those that have none.
func (x *extractor) addFerryRoute(r pbf.Relation) {
	var ways []osm.WayID
	var runs []run
	for _, member := range r.Members {
		id := osm.WayID(member.Ref)
		if member.Type == osm.TypeWay && oneOf(member.Role, "", "forward", "backward", "route") {
			ways = append(ways, id)
			runs = append(runs, x.runsByWay[id]...)
		}
	}

	speed := x.ferrySpeed(r.Tags, runs)
	for _, id := range ways {
		way := x.ferries[id]
		x.ferries[id] = ferryWay{tags: slices.Concat(way.tags, r.Tags), speed: cmp.Or(way.speed, speed)}
	}
}

// ferrySpeed returns the speed at which some runs take the duration that is tagged, or 0.
func (x *extractor) ferrySpeed(tags osm.Tags, runs []run) float32 {
	duration := parseDuration(tags.Find("duration"))
	if duration == 0 {
		return 0
	}
	metres := 0.0
	for _, nodes := range runs {
		metres += lineLength(x.spotsOf(nodes))
	}
	return float32(metres / 1000 / duration.Hours())
}

// addFerryRuns adds the ferries that take cars to the roads.
func (x *extractor) addFerryRuns() {
	// A route may list the ramps that lead to its boat.
	for _, r := range x.roadRuns {
		delete(x.ferries, r.wayID)
	}
	for _, id := range slices.Sorted(maps.Keys(x.ferries)) {
		way := x.ferries[id]
		if r := way.road(); r.drivable() {
			x.addRoadRuns(r, id, way.tags)
		}
	}
}

// road returns the crossing without its line, ends or name. It has no speeds if the ferry takes no cars.
func (f ferryWay) road() road {
	const (
		usualSpeed = 10 // km/h
		usualWait  = 15 * time.Minute
		leastWait  = 5 * time.Minute
		mostWait   = time.Hour
	)

	wait := usualWait
	if interval := parseDuration(f.tags.Find("interval")); interval > 0 {
		wait = min(max(interval/2, leastWait), mostWait)
	}
	r := road{Class: Tertiary, Sealed: true, Wait: millis(wait.Milliseconds())}
	speed := cmp.Or(f.speed, usualSpeed)
	r.setDirections(f.tags, ferryAccess(f.tags), [2]float32{speed, speed})
	return r
}

// ferryAccess is the most that a ferry allows to cars. One that says nothing of what it carries is taken only to a
// home that no road leads to.
func ferryAccess(tags osm.Tags) access {
	class := tags.Find("ferry")
	_, continuesRoad := highways[class]
	switch {
	case firstTag(tags, carModes...) != "", continuesRoad:
		return accessOpen
	case firstTag(tags, "foot", "bicycle") != "", oneOf(class, "footway", "path", "cycleway", "pedestrian"):
		return accessForbidden
	}
	return accessPrivate
}

// The ways to write a duration. Each gives hours, minutes and seconds.
var durationForms = []*regexp.Regexp{
	regexp.MustCompile(`^()([\d.]+)()$`),
	regexp.MustCompile(`^(\d+):(\d\d)(?::(\d\d))?$`),
	regexp.MustCompile(`^(?:pt)?(?:([\d.]+)h(?:ours?|rs?)?)?(?:([\d.]+)(?:m|mins?|minutes?)?)?(?:(\d+)s)?$`),
}

// parseDuration reads "25", "00:25", "0:25:00", "PT25M" or "25 min". It returns 0 for anything else, and for more
// than a day.
func parseDuration(text string) time.Duration {
	const longest = 24 * time.Hour
	text = strings.ToLower(strings.ReplaceAll(text, " ", ""))
	for _, form := range durationForms {
		m := form.FindStringSubmatch(text)
		if m == nil {
			continue
		}
		duration, err := time.ParseDuration("0" + m[1] + "h0" + m[2] + "m0" + m[3] + "s")
		if err == nil && duration <= longest {
			return duration
		}
	}
	return 0
}
