package atlas

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/osm"
)

// highways gives each kind of road that cars use its class, and its speed in km/h where no limit is tagged.
var highways = map[string]struct {
	class Class
	speed float32
}{
	"motorway": {Motorway, 90}, "motorway_link": {Motorway, 45}, "trunk": {Trunk, 85}, "trunk_link": {Trunk, 40},
	"primary": {Primary, 65}, "primary_link": {Primary, 30}, "secondary": {Secondary, 55}, "secondary_link": {Secondary, 25},
	"tertiary": {Tertiary, 40}, "tertiary_link": {Tertiary, 20}, "unclassified": {Street, 25}, "residential": {Street, 25},
	"road": {Street, 25}, "living_street": {Street, 10}, "service": {Service, 15},
}

// shareOfLimit is how fast one drives, on average, where a limit is tagged.
const shareOfLimit = 0.8

func oneOf(value, values string) bool {
	for candidate := range strings.FieldsSeq(values) {
		if candidate == value {
			return true
		}
	}
	return false
}

type access uint8

const (
	open access = iota
	private
	forbidden
)

// accessOf goes by the most specific tag. The suffix is empty, ":forward" or ":backward".
func accessOf(tags osm.Tags, suffix string) (a access, tagged bool) {
	for _, key := range [...]string{"motorcar", "motor_vehicle", "vehicle", "access"} {
		values := tags.Find(key + suffix)
		if values == "" {
			continue
		}
		a = forbidden
		for value := range strings.SplitSeq(values, ";") {
			value = strings.TrimSpace(value)
			switch {
			case oneOf(value, "yes permissive designated official public unknown"):
				a = open
			case oneOf(value, "private destination customers delivery residents permit discouraged"):
				a = min(a, private)
			}
		}
		return a, true
	}
	return open, false
}

// roadOf is a way as a road without a line. A named way that cars may not use has no speeds, and still has addresses.
func roadOf(tags osm.Tags) (r road, isRoad bool) {
	highway := tags.Find("highway")
	kind, known := highways[highway]
	a, tagged := accessOf(tags, "")
	if !known && oneOf(highway, "pedestrian track") {
		// Where a tag lets cars in, they go at a walk and never through.
		kind.class = Service
		kind.speed = 10
		a = max(a, private)
		known = true
		if !tagged || tags.Find("motorcar")+tags.Find("motor_vehicle")+tags.Find("vehicle") == "" && highway == "pedestrian" {
			a = forbidden
		}
	}
	if !known {
		return r, false
	}
	service := tags.Find("service")
	if tags.Find("area") == "yes" || service == "emergency_access" || oneOf(tags.Find("oneway"), "reversible") {
		a = forbidden
	}
	r = road{
		Class: kind.class, Private: a == private || oneOf(service, "driveway parking_aisle drive-through"),
		Sealed: kind.class == Motorway || highway == "trunk_link" || tags.Find("motorroad") == "yes" || tags.Find("tunnel") == "yes" || oneOf(tags.Find("bridge"), "yes viaduct"),
	}
	for way, suffix := range [...]string{":forward", ":backward"} {
		if oneWay, _ := accessOf(tags, suffix); a != forbidden && oneWay != forbidden {
			r.Speeds[way] = cmp.Or(shareOfLimit*limitOf(cmp.Or(tags.Find("maxspeed"+suffix), tags.Find("maxspeed"))), kind.speed)
		}
	}
	switch oneway := tags.Find("oneway"); {
	case oneOf(oneway, "-1 reverse"):
		r.Speeds[0] = 0
	case oneOf(oneway, "yes true 1"), oneway == "" && (kind.class == Motorway || oneOf(tags.Find("junction"), "roundabout circular")):
		r.Speeds[1] = 0
	}
	return r, r.drivable() || tags.Find("name") != ""
}

func (r *road) drivable() bool { return r.Speeds != [2]float32{} }

// limitOf reads "50" or "30 mph", and gives 0 for anything else.
func limitOf(text string) float32 {
	text, _, _ = strings.Cut(text, ";")
	text, miles := strings.CutSuffix(strings.TrimSuffix(text, "km/h"), "mph")
	limit, err := strconv.ParseFloat(strings.TrimSpace(text), 32)
	switch {
	case err != nil || !(limit >= 3 && limit <= 200):
		return 0
	case miles:
		limit *= 1.609
	}
	return float32(limit)
}

// barrierOf says what a node does to the cars that would pass it.
func barrierOf(tags osm.Tags) access {
	barrier := tags.Find("barrier")
	if a, tagged := accessOf(tags, ""); tagged && barrier != "" {
		return a
	}
	if oneOf(barrier, "bollard block jersey_barrier cycle_barrier stile turnstile kissing_gate bus_trap sump_buster planter debris log") {
		return forbidden
	}
	return open
}

// restrictionOf reads a turn restriction that holds for cars at all hours.
func restrictionOf(tags osm.Tags) (only, holds bool) {
	value := cmp.Or(tags.Find("restriction:motorcar"), tags.Find("restriction:motor_vehicle"), tags.Find("restriction"))
	excepted := slices.ContainsFunc(strings.Split(tags.Find("except"), ";"), func(who string) bool { return oneOf(strings.TrimSpace(who), "motorcar motor_vehicle") })
	only = strings.HasPrefix(value, "only_")
	return only, (only || strings.HasPrefix(value, "no_")) && !excepted && !strings.HasSuffix(value, "_on_red")
}

func waterOf(tags osm.Tags) (Shape, bool) {
	switch waterway, natural := tags.Find("waterway"), tags.Find("natural"); {
	case natural == "water", waterway == "riverbank", tags.Find("landuse") == "reservoir":
		return Lake, true
	case tags.Find("tunnel") != "":
	case waterway == "river", natural == "coastline":
		return River, true
	case waterway == "stream", waterway == "canal":
		return Stream, true
	}
	return 0, false
}

// reaches are about how far each kind of place extends, in metres.
var reaches = map[string]float32{
	"city": 12000, "town": 6000, "municipality": 6000, "borough": 4000, "village": 3000, "suburb": 2000, "hamlet": 1200, "quarter": 1000, "neighbourhood": 600,
}
