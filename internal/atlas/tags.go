package atlas

import (
	"regexp"
	"slices"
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

// roadOf returns the road that a way's tags describe, without its line, ends or name. A named road that cars may
// not use is kept with no speeds, since it can still have addresses.
func roadOf(tags osm.Tags) (r road, isRoad bool) {
	highway := tags.Find("highway")
	kind, isForCars := highways[highway]
	var most access
	switch {
	case isForCars:
	case highway == "pedestrian", highway == "track":
		kind = trackKind
		most = trackAccess(tags)
	default:
		return road{}, false
	}

	switch service := tags.Find("service"); {
	case tags.Find("area") == "yes", service == "emergency_access":
		most = accessForbidden
	case oneOf(service, "driveway", "parking", "parking_aisle", "drive-through", "drive-thru", "bus", "slipway"):
		most = max(most, accessPrivate)
	}
	most = max(most, openingAccess(tags))

	r = road{Class: kind.class, Sealed: kind.class == Motorway || highway == "trunk_link" || barsHomes(tags)}
	r.setDirections(tags, most, [2]float32{speedOf(tags, kind, forwards), speedOf(tags, kind, backwards)})
	return r, r.drivable() || tags.Find("name") != ""
}

// setDirections gives a road its speed and its access in each direction. Most is the most that the kind of road allows.
func (r *road) setDirections(tags osm.Tags, most access, speeds [2]float32) {
	most = max(most, passability(tags))
	for dir, suffix := range directionSuffixes {
		a, _ := accessOf(tags, suffix)
		a = max(a, most)
		if a != accessForbidden && !r.isWrongWay(tags, direction(dir)) {
			r.Speeds[dir] = speeds[dir]
		}
		r.PrivateOneWay[dir] = a == accessPrivate
	}

	isPublic := func(dir direction) bool { return r.Speeds[dir] > 0 && !r.PrivateOneWay[dir] }
	if !isPublic(forwards) && !isPublic(backwards) {
		r.Private = true
		r.PrivateOneWay = [2]bool{}
	}
}

// isWrongWay reports whether a direction is against the traffic of a one-way road. On a reversible road either may be.
func (r *road) isWrongWay(tags osm.Tags, dir direction) bool {
	switch forCars(tags, "oneway") {
	case "reversible":
		return true
	case "-1", "reverse":
		return dir == forwards
	case "yes", "true", "1":
		return dir == backwards
	case "":
		return dir == backwards && (r.Class == Motorway || oneOf(tags.Find("junction"), "roundabout", "circular"))
	}
	return false
}

// trackAccess is the most that a track or a pedestrian street allows. Cars enter one only if a tag allows it, and never
// drive through. For a pedestrian street, that tag must be about vehicles.
func trackAccess(tags osm.Tags) access {
	_, tagged := accessOf(tags, "")
	if !tagged || tags.Find("highway") == "pedestrian" && firstTag(tags, carModes...) == "" {
		return accessForbidden
	}
	return accessPrivate
}

// otherNamesOf returns the names that a road has besides its usual one, separated by semicolons.
func otherNamesOf(tags osm.Tags) string {
	var names []string
	for _, tag := range tags {
		key, variant, _ := strings.Cut(tag.Key, ":")
		isName := oneOf(key, "name", "alt_name", "old_name", "official_name", "short_name", "loc_name", "reg_name")
		// An old name may have the years in which it was used.
		isUseful := oneOf(variant, "", "fr", "en", "de", "left", "right") || strings.ContainsAny(variant, digits)
		if isName && isUseful && tag.Value != tags.Find("name") {
			names = append(names, tag.Value)
		}
	}
	for ref := range strings.SplitSeq(firstTag(tags, "ref", "old_ref"), ";") {
		names = append(names, namesOfRef(ref)...)
	}
	return strings.Join(names, ";")
}

// routeNumber matches "138", "QC 138" and France's "D 12", and gives the letters and the number.
var routeNumber = regexp.MustCompile(`^\s*([A-Za-z]*)[ -]?(\d+[A-Za-z]?)\s*$`)

// namesOfRef lists the ways in which an address names a road by its number.
func namesOfRef(ref string) []string {
	m := routeNumber.FindStringSubmatch(ref)
	if m == nil {
		return nil
	}
	number := m[2]
	switch letters := m[1]; letters {
	case "D", "RD":
		return []string{"D" + number, "RD" + number, "Route D" + number, "Route départementale " + number}
	case "N", "RN":
		return []string{"N" + number, "RN" + number, "Route N" + number, "Route nationale " + number}
	case "":
		return []string{"Route " + number, "Highway " + number}
	default:
		return []string{letters + number, "Route " + number, "Highway " + number}
	}
}

// barsHomes reports whether a road is an expressway, a tunnel or a bridge, from which no home is reached.
func barsHomes(tags osm.Tags) bool {
	return tags.Find("motorroad") == "yes" ||
		tags.Find("tunnel") == "yes" ||
		!oneOf(tags.Find("bridge"), "", "no")
}

// waterOf returns the shape of the water that some tags describe. A waterway in a tunnel is left out.
func waterOf(tags osm.Tags) (shape Shape, isWater bool) {
	waterway := tags.Find("waterway")
	natural := tags.Find("natural")
	switch {
	case natural == "water", waterway == "riverbank", tags.Find("landuse") == "reservoir":
		return Lake, true
	case !oneOf(tags.Find("tunnel"), "", "no"):
		return 0, false
	case oneOf(waterway, "river", "canal", "tidal_channel"), natural == "coastline":
		return River, true
	case waterway == "stream":
		return Stream, true
	}
	return 0, false
}
