package atlas

import (
	"regexp"
	"strings"

	"github.com/paulmach/osm"
)

// access says whether cars may use a road or pass a barrier. A greater value is stricter.
type access uint8

const (
	accessOpen access = iota
	// accessPrivate lets a car reach a home, but never drive through.
	accessPrivate
	accessForbidden
)

// carModes lists the modes of transport that include a car, the most specific first.
var carModes = []string{"motorcar", "motor_vehicle", "vehicle"}

// directionSuffixes holds the ending of a key that is about one direction of a way.
var directionSuffixes = [...]string{forwards: ":forward", backwards: ":backward"}

// forCars returns the value of a key for cars: that of "oneway:motorcar" overrules that of "oneway", and so on.
func forCars(tags osm.Tags, key string) string {
	for _, mode := range carModes {
		if value := tags.Find(key + ":" + mode); value != "" {
			return value
		}
	}
	return tags.Find(key)
}

// accessOf reads the access tags for cars. The suffix is empty, or one of directionSuffixes.
//
// A more specific mode overrules a direction, which overrules a condition. A map knows neither the date nor the hour.
// What is closed for days on end, or open only at times, is therefore private. What is closed for some hours is open.
func accessOf(tags osm.Tags, suffix string) (a access, tagged bool) {
	var conditions []string
	for _, mode := range [...]string{"motorcar", "motor_vehicle", "vehicle", "access"} {
		conditions = append(conditions, firstTag(tags, mode+suffix+":conditional", mode+":conditional"))
		if values := firstTag(tags, mode+suffix, mode); values != "" {
			a = parseAccess(values)
			tagged = true
			break
		}
	}

	for _, rule := range conditionalRule.FindAllStringSubmatch(strings.Join(conditions, ";"), -1) {
		value := parseAccess(rule[1])
		switch condition := rule[2]; {
		case always.MatchString(condition):
			return value, true
		case aboutVehicles.MatchString(condition):
			continue
		case value < a && (holdsForDays(condition) || isDaily(condition)):
			a = accessPrivate
		case value > a && holdsForDays(condition):
			a = accessPrivate
		}
	}
	return a, tagged
}

// parseAccess takes the most permissive of the values in an access tag.
func parseAccess(values string) access {
	a := accessForbidden
	for value := range strings.SplitSeq(values, ";") {
		switch strings.TrimSpace(value) {
		case "yes", "permissive", "designated", "public", "motorcar", "motor_vehicle", "vehicle":
			a = accessOpen
		case "private", "destination", "customers", "delivery", "residents", "permit", "discouraged", "seasonal",
			"variable", "official", "restricted", "unknown":
			a = min(a, accessPrivate)
		}
	}
	return a
}

var (
	// conditionalRule matches each "value @ condition" of a conditional tag.
	conditionalRule = regexp.MustCompile(`([\w-]+)\s*@\s*(\([^)]*\)|[^;]*)`)
	always          = regexp.MustCompile(`^\(?\s*(24/7|Mo-Su|(Mo-Su )?00:00-24:00)\s*\)?$`)
	// aboutVehicles matches a condition on weight, length and the like, which a car does not meet.
	aboutVehicles = regexp.MustCompile(`[<>]`)
	hour          = regexp.MustCompile(`\d:\d\d|sunset|dusk`)
	year          = regexp.MustCompile(`\d{4}`)
	allDay        = regexp.MustCompile(`\b0?0:00\s*-\s*(24:00|23:59)`)
	// manyDays matches a season or its weather, a month, some weeks, or the working week.
	manyDays = regexp.MustCompile(`(?i)winter|spring|summer|autumn|hiver|snow|neige|\bice\b|wet|flood|` +
		`\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[^,;]*-|` +
		`\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\s*([,;)]|$)|\bweek\s*\d|\bmo-(fr|sa|su)\b`)
)

// holdsForDays reports whether a condition holds all day long, for days on end, and not just in one year.
func holdsForDays(condition string) bool {
	condition = allDay.ReplaceAllString(condition, "")
	return manyDays.MatchString(condition) && !hour.MatchString(condition) && !year.MatchString(condition)
}

// isDaily reports whether a condition holds for some hours, and not just in one year.
func isDaily(condition string) bool {
	return hour.MatchString(condition) && !year.MatchString(condition)
}

// passability is the access that the state and the size of a road or a barrier leave to an ordinary car.
func passability(tags osm.Tags) access {
	isSet := func(key string) bool { return !oneOf(tags.Find(key), "", "no") }
	smoothness := tags.Find("smoothness")
	switch {
	case isSet("ice_road"), isSet("winter_road"), tags.Find("seasonal") == "winter",
		oneOf(tags.Find("surface"), "ice", "snow"),
		isSet("impassable"), smoothness == "impassable", tags.Find("status") == "impassable",
		tags.Find("disused") == "yes", tags.Find("abandoned") == "yes",
		tooSmallForCars(tags):
		return accessForbidden
	case isSet("seasonal"), tags.Find("winter_service") == "no", tags.Find("snowplowing") == "no",
		isSet("ford"), isSet("tidal"),
		tags.Find("4wd_only") == "yes", oneOf(smoothness, "very_bad", "horrible", "very_horrible"),
		tags.Find("construction") == "yes", tags.Find("locked") == "yes",
		isUnder(tags.Find("width"), metresPerUnit, carWidth):
		return accessPrivate
	}
	return accessOpen
}

// openingAccess is the access that the opening hours of a road or a barrier leave.
func openingAccess(tags osm.Tags) access {
	if hours := tags.Find("opening_hours"); hours != "" && !always.MatchString(hours) {
		return accessPrivate
	}
	return accessOpen
}

// barrierOf returns the access that cars have through a node. Unless a tag says otherwise, a barrier stops them if it
// is not of a kind that is known to let them pass.
func barrierOf(tags osm.Tags) access {
	a, tagged := accessOf(tags, "")
	taggedForCars := firstTag(tags, carModes...) != ""

	switch tags.Find("barrier") {
	case "":
		// On a crossing, a stop, a shop and the like, the plain access tag is not about the road.
		if !taggedForCars && firstTag(tags, "highway", "railway", "crossing", "amenity", "entrance") != "" {
			a = accessOpen
		}
		if tags.Find("ford") == "yes" || tags.Find("highway") == "ford" {
			return max(a, accessPrivate)
		}
		return a
	case "no", "entrance", "arch", "coupure", "sally_port", "cattle_grid", "height_restrictor",
		"toll_booth", "border_control", "checkpoint", "spikes",
		"gate", "lift_gate", "swing_gate", "sliding_gate", "sliding_beam", "bump_gate", "hampshire_gate":
	case "kerb":
		// A kerb is often mapped on the road's own node at a crossing, although it lies beside the road.
		if !tagged && tags.Find("kerb") == "raised" {
			return accessForbidden
		}
	case "wall", "fence", "hedge", "ditch", "guard_rail", "block", "jersey_barrier", "debris", "log", "planter",
		"stile", "turnstile", "kissing_gate", "wicket_gate", "cycle_barrier", "motorcycle_barrier":
		// Nobody opens these for a car, so the plain access tag is about those who can get past.
		if !taggedForCars {
			return accessForbidden
		}
	default:
		if !tagged {
			return accessForbidden
		}
	}
	return max(a, passability(tags), openingAccess(tags))
}

// restrictionOf reports whether some tags give a turn restriction that applies to cars at all hours, and whether
// it is of the "only_" kind.
func restrictionOf(tags osm.Tags) (only, applies bool) {
	value := forCars(tags, "restriction")
	rule := conditionalRule.FindStringSubmatch(tags.Find("restriction:conditional"))
	if value == "" && rule != nil && always.MatchString(rule[2]) {
		value = rule[1]
	}
	only = strings.HasPrefix(value, "only_")
	restricts := (only || strings.HasPrefix(value, "no_")) && !strings.HasSuffix(value, "_on_red")

	// The mode and the hours may also be given in older ways, as in type=restriction:hgv and hour_on=15:00.
	mode, hasMode := strings.CutPrefix(tags.Find("type"), "restriction:")
	forOthers := hasMode && !oneOf(mode, carModes...)
	atTimes := firstTag(tags, "hour_on", "hour_off", "day_on", "day_off", "date_on", "date_off", "time") != ""

	carsExcepted := false
	for excepted := range strings.SplitSeq(strings.ReplaceAll(tags.Find("except"), ",", ";"), ";") {
		carsExcepted = carsExcepted || oneOf(strings.TrimSpace(excepted), carModes...)
	}
	return only, restricts && !forOthers && !atTimes && !carsExcepted
}
