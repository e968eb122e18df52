package atlas

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/osm"
)

const (
	// fractionOfLimit is the average speed on a road, as a fraction of its speed limit.
	fractionOfLimit = 0.8
	kmPerMile       = 1.609
)

// speedOf returns the average speed in one direction of a road, in km/h.
func speedOf(tags osm.Tags, kind highwayKind, dir direction) float32 {
	limit := cmp.Or(
		parseSpeedLimit(tags.Find("maxspeed"+directionSuffixes[dir])),
		parseSpeedLimit(forCars(tags, "maxspeed")),
	)
	for _, key := range [...]string{"maxspeed:type", "source:maxspeed", "zone:maxspeed", "zone:traffic"} {
		limit = cmp.Or(limit, parseSpeedLimit(tags.Find(key)))
	}
	return cmp.Or(fractionOfLimit*limit, kind.speed)
}

// parseSpeedLimit reads "50", "30 mph" or "FR:urban" as km/h. It returns 0 for anything else, and for an implausible
// limit.
func parseSpeedLimit(text string) float32 {
	if text == "" {
		return 0
	}
	text, _, _ = strings.Cut(strings.ToLower(text), ";")
	if region, zone, isImplicit := strings.Cut(text, ":"); isImplicit {
		return implicitLimit(region, strings.TrimSpace(zone))
	}

	number := strings.TrimRight(text, "kmph/ ")
	limit, err := strconv.ParseFloat(strings.TrimSpace(number), 32)
	plausible := limit >= 3 && limit <= 200
	switch {
	case err != nil || !plausible:
		return implicitLimits[text]
	case strings.Contains(text, "mph"):
		return float32(limit * kmPerMile)
	}
	return float32(limit)
}

// implicitLimits gives the legal limit in km/h for a kind of zone. It is keyed by the zone alone for the usual limit,
// and by the country or the region too where that has another.
var implicitLimits = map[string]float32{
	"walk": 7, "living_street": 7, "bicycle_road": 30, "cyclestreet": 30, "school": 30,
	"urban": 50, "rural": 80, "trunk": 100, "motorroad": 100, "motorway": 120,

	"ca:motorway": 100, "ca-qc:rural": 90, "ca-mb:rural": 90, "ca-sk:nsl": 80,
	"fr:living_street": 20, "fr:trunk": 110, "fr:motorway": 130,
	"be:living_street": 20, "be:rural": 70, "be-wal:rural": 90, "be-bru:urban": 30, "be:trunk": 120,
	"ch:living_street": 20, "lu:living_street": 20, "lu:rural": 90, "lu:motorway": 130,
	"de:rural": 100, "de:motorway": 130, "at:rural": 100, "at:motorway": 130,
	"it:rural": 90, "it:trunk": 110, "it:motorway": 130,
	"es:living_street": 20, "es:rural": 90, "es:trunk": 90,

	"gb:urban": 30 * kmPerMile, "gb:rural": 60 * kmPerMile, "gb:motorway": 70 * kmPerMile,
	"nsl_restricted": 30 * kmPerMile, "nsl_single": 60 * kmPerMile, "nsl_dual": 70 * kmPerMile,
}

// numberedZone matches "zone30", "zone:30" and "30".
var numberedZone = regexp.MustCompile(`^(?:zone:?)?(\d+)$`)

// implicitLimit returns the limit for a region such as "ca-qc" and a zone such as "urban", or 0 if it is not known.
func implicitLimit(region, zone string) float32 {
	country, _, _ := strings.Cut(region, "-")
	if country == "uk" {
		country = "gb"
	}
	m := numberedZone.FindStringSubmatch(zone)
	switch {
	case m == nil:
		return cmp.Or(implicitLimits[region+":"+zone], implicitLimits[country+":"+zone], implicitLimits[zone])
	case oneOf(country, "gb", "us"):
		return parseSpeedLimit(m[1] + " mph")
	}
	return parseSpeedLimit(m[1])
}
