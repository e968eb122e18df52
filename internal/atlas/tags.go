package atlas

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/osm"
)

// highwayKind is what a value of the highway tag implies.
type highwayKind struct {
	class Class
	// speed is in km/h, and holds where no limit is tagged.
	speed float32
}

// highways lists the kinds of road that cars use.
var highways = map[string]highwayKind{
	"motorway":       {Motorway, 90},
	"motorway_link":  {Motorway, 45},
	"trunk":          {Trunk, 85},
	"trunk_link":     {Trunk, 40},
	"primary":        {Primary, 65},
	"primary_link":   {Primary, 30},
	"secondary":      {Secondary, 55},
	"secondary_link": {Secondary, 25},
	"tertiary":       {Tertiary, 40},
	"tertiary_link":  {Tertiary, 20},
	"unclassified":   {Street, 25},
	"residential":    {Street, 25},
	"road":           {Street, 25},
	"living_street":  {Street, 10},
	"service":        {Service, 15},
}

// trackKind is for a track or a pedestrian street, where a tag lets cars in.
var trackKind = highwayKind{class: Service, speed: 10}

// fractionOfLimit is the average speed on a road, as a fraction of its speed limit.
const fractionOfLimit = 0.8

// placeRadii gives the approximate radius, in metres, for each value of the place tag.
var placeRadii = map[string]float32{
	"city":          12000,
	"town":          6000,
	"municipality":  6000,
	"borough":       4000,
	"village":       3000,
	"suburb":        2000,
	"hamlet":        1200,
	"quarter":       1000,
	"neighbourhood": 600,
}

func oneOf(value string, values ...string) bool { return slices.Contains(values, value) }

// firstTag returns the value of the first of some keys that has one.
func firstTag(tags osm.Tags, keys ...string) string {
	for _, key := range keys {
		if value := tags.Find(key); value != "" {
			return value
		}
	}
	return ""
}

// access says whether cars may use a road or pass a barrier. A greater value is stricter.
type access uint8

const (
	accessOpen access = iota
	accessPrivate
	accessForbidden
)

// accessOf reads the most specific access tag for cars. The suffix is empty, ":forward" or ":backward".
// Of several values in one tag, the most permissive counts.
func accessOf(tags osm.Tags, suffix string) (a access, tagged bool) {
	values := firstTag(tags, "motorcar"+suffix, "motor_vehicle"+suffix, "vehicle"+suffix, "access"+suffix)
	if values == "" {
		return accessOpen, false
	}

	a = accessForbidden
	for value := range strings.SplitSeq(values, ";") {
		switch strings.TrimSpace(value) {
		case "yes", "permissive", "designated", "official", "public", "unknown":
			a = accessOpen
		case "private", "destination", "customers", "delivery", "residents", "permit", "discouraged":
			a = min(a, accessPrivate)
		}
	}
	return a, true
}

// roadOf returns the road that a way's tags describe, without its line, ends or name. A named road that cars may
// not use is kept with no speeds, since it can still have addresses.
func roadOf(tags osm.Tags) (r road, isRoad bool) {
	highway := tags.Find("highway")
	kind, forCars := highways[highway]
	var a access
	switch {
	case forCars:
		a, _ = accessOf(tags, "")
	case highway == "pedestrian", highway == "track":
		kind = trackKind
		a = trackAccess(tags)
	default:
		return road{}, false
	}

	service := tags.Find("service")
	if tags.Find("area") == "yes" || service == "emergency_access" || tags.Find("oneway") == "reversible" {
		a = accessForbidden
	}

	r = road{
		Class:   kind.class,
		Private: a == accessPrivate || oneOf(service, "driveway", "parking_aisle", "drive-through"),
		Sealed:  kind.class == Motorway || highway == "trunk_link" || barsHomes(tags),
	}
	if a != accessForbidden {
		r.Speeds = speedsOf(tags, kind)
	}
	return r, r.drivable() || tags.Find("name") != ""
}

// trackAccess is the access to a track or a pedestrian street. Cars enter one only if a tag allows it, and never
// drive through. For a pedestrian street, that tag must be about vehicles.
func trackAccess(tags osm.Tags) access {
	a, tagged := accessOf(tags, "")
	aboutVehicles := firstTag(tags, "motorcar", "motor_vehicle", "vehicle") != ""
	if !tagged || tags.Find("highway") == "pedestrian" && !aboutVehicles {
		return accessForbidden
	}
	return max(a, accessPrivate)
}

// barsHomes reports whether a road is an expressway, a tunnel or a bridge, from which no home is reached.
func barsHomes(tags osm.Tags) bool {
	return tags.Find("motorroad") == "yes" ||
		tags.Find("tunnel") == "yes" ||
		oneOf(tags.Find("bridge"), "yes", "viaduct")
}

// speedsOf returns the value of road.Speeds.
func speedsOf(tags osm.Tags, kind highwayKind) [2]float32 {
	var speeds [2]float32
	for dir, suffix := range [...]string{forwards: ":forward", backwards: ":backward"} {
		if a, _ := accessOf(tags, suffix); a != accessForbidden {
			limit := parseSpeedLimit(firstTag(tags, "maxspeed"+suffix, "maxspeed"))
			speeds[dir] = cmp.Or(fractionOfLimit*limit, kind.speed)
		}
	}

	switch tags.Find("oneway") {
	case "-1", "reverse":
		speeds[forwards] = 0
	case "yes", "true", "1":
		speeds[backwards] = 0
	case "":
		if kind.class == Motorway || oneOf(tags.Find("junction"), "roundabout", "circular") {
			speeds[backwards] = 0
		}
	}
	return speeds
}

// parseSpeedLimit reads "50" or "30 mph" as km/h. It returns 0 for anything else, and for an implausible limit.
func parseSpeedLimit(text string) float32 {
	const kmPerMile = 1.609
	text, _, _ = strings.Cut(text, ";")
	text, inMiles := strings.CutSuffix(strings.TrimSuffix(text, "km/h"), "mph")
	limit, err := strconv.ParseFloat(strings.TrimSpace(text), 32)
	plausible := limit >= 3 && limit <= 200
	if err != nil || !plausible {
		return 0
	}

	if inMiles {
		limit *= kmPerMile
	}
	return float32(limit)
}

// barrierOf returns the access that cars have through a node.
func barrierOf(tags osm.Tags) access {
	barrier := tags.Find("barrier")
	if barrier == "" {
		return accessOpen
	}
	if a, tagged := accessOf(tags, ""); tagged {
		return a
	}

	switch barrier {
	case "bollard", "block", "jersey_barrier", "cycle_barrier", "stile", "turnstile", "kissing_gate",
		"bus_trap", "sump_buster", "planter", "debris", "log":
		return accessForbidden
	}
	return accessOpen
}

// restrictionOf reports whether some tags give a turn restriction that applies to cars at all hours, and whether
// it is of the "only_" kind.
func restrictionOf(tags osm.Tags) (only, applies bool) {
	value := firstTag(tags, "restriction:motorcar", "restriction:motor_vehicle", "restriction")
	only = strings.HasPrefix(value, "only_")
	restricts := (only || strings.HasPrefix(value, "no_")) && !strings.HasSuffix(value, "_on_red")

	carsExcepted := slices.ContainsFunc(strings.Split(tags.Find("except"), ";"), func(vehicle string) bool {
		return oneOf(strings.TrimSpace(vehicle), "motorcar", "motor_vehicle")
	})
	return only, restricts && !carsExcepted
}

// waterOf returns the shape of the water that some tags describe. A waterway in a tunnel is left out.
func waterOf(tags osm.Tags) (shape Shape, isWater bool) {
	waterway := tags.Find("waterway")
	natural := tags.Find("natural")
	switch {
	case natural == "water", waterway == "riverbank", tags.Find("landuse") == "reservoir":
		return Lake, true
	case tags.Find("tunnel") != "":
		return 0, false
	case waterway == "river", natural == "coastline":
		return River, true
	case waterway == "stream", waterway == "canal":
		return Stream, true
	}
	return 0, false
}
