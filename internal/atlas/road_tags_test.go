package atlas_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"tournee/internal/care"
)

// tagList splits "a=1|b=2" into keys and values.
func tagList(text string) []string {
	var list []string
	for tag := range strings.SplitSeq(text, "|") {
		key, value, _ := strings.Cut(tag, "=")
		list = append(list, key, value)
	}
	return list
}

// checkBothWays checks the metres from one stub of a block to the other, and back.
func checkBothWays(t *testing.T, what string, b block, east, west float64) {
	t.Helper()
	trips := b.toMap().Trips([]orb.Point{at(-100, 0), at(1100, 0)}, nil)
	checkLength(t, what+", eastwards", trips[0][1], east)
	checkLength(t, what+", westwards", trips[1][0], west)
}

func TestAccessToARoad(t *testing.T) {
	// The keys are the metres eastwards and westwards.
	tests := map[[2]float64][]string{
		{direct, direct}: {
			"oneway=yes|oneway:motorcar=no", "oneway:bicycle=yes", "oneway:hgv=yes", "oneway=alternating",
			"hgv=no", "vehicle=no|motor_vehicle=yes", "seasonal=no", "maxweight=3.5", "maxheight=2.1", "maxwidth=7'",
			"motor_vehicle:conditional=no @ (Mo-Fr 07:00-09:00)", "access:conditional=no @ (weight>5 AND Mar-May)",
			"access:conditional=no @ (2019 May 01-2019 Jun 30)", "motorcar=yes|vehicle:conditional=no @ winter",
			"access=motor_vehicle", `maxwidth=6'6"`, "maxheight=default", "maxweight=8,000 lbs", "maxweight=3500 kg",
			"width=3", "opening_hours=24/7", "access:conditional=no @ (Dec 25)", "access:conditional=no @ (Su)",
			"access:conditional=no @ (Nov-Apr 22:00-06:00)",
		},
		{direct, around}: {
			"oneway:motor_vehicle=yes", "oneway:motorcar=yes|oneway=no", "oneway:vehicle=yes", "vehicle:backward=no",
			"access=no|motorcar:forward=yes", "motor_vehicle:backward=destination",
		},
		{around, direct}: {"oneway:motorcar=-1", "motor_vehicle:forward=no"},
		{around, around}: {
			"ice_road=yes", "winter_road=yes", "seasonal=winter", "seasonal=summer", "seasonal=yes",
			"motor_vehicle:conditional=no @ (Nov 15-Apr 30)", "access:conditional=no @ winter",
			"access=no|access:conditional=yes @ (May-Oct)", "vehicle:conditional=no @ (24/7)",
			"smoothness=impassable", "smoothness=horrible", "4wd_only=yes", "ford=yes", "disused=yes",
			"maxwidth=1.5", "maxheight=1.4 m", "motor_vehicle=agricultural", "oneway=reversible", "winter_service=no",
			`maxwidth=5'6"`, "maxwidth=2|maxwidth:physical=150 cm", "maxheight=1,5", "maxweight=900 kg", "width=1.2",
			"access=official", "access=unknown", "opening_hours=May-Oct", "service=bus",
			"access:conditional=no @ (Dec,Jan,Feb)", "access:conditional=no @ (Nov-Apr 00:00-24:00)",
			"access:conditional=no @ (week 45-15)", "access:conditional=no @ hiver", "access:conditional=no @ (Mo-Fr)",
		},
	}
	for want, tagLists := range tests {
		for _, tags := range tagLists {
			b := newBlock()
			b.Way(southSide, tagList("highway=primary|"+tags)...)
			checkBothWays(t, tags, b, want[0], want[1])
		}
	}
}

func TestAHomeOnASummerRoadIsReachedButNotOneOnAnIceRoad(t *testing.T) {
	for tags, want := range map[string]bool{"seasonal=summer": true, "ice_road=yes": false} {
		b := newBlock()
		b.Way(orb.LineString{{0, 0}, {0, -3000}}, tagList("highway=unclassified|"+tags)...)
		if got := b.toMap().Trip(at(0, 500), at(0, -3000)); got.Found != want {
			t.Errorf("%s: got %+v, want found to be %v", tags, got, want)
		}
	}
}

func TestAHomeIsNotJoinedToAnyKindOfBridge(t *testing.T) {
	for _, kind := range []string{"yes", "covered", "movable"} {
		b := newBlock()
		b.Way(southSide, "highway", "residential", "bridge", kind)
		checkLength(t, kind, b.toMap().Trip(at(-100, 0), at(400, 60)), 160)
	}
}

func TestBarriers(t *testing.T) {
	tests := map[float64][]string{
		direct: {
			"barrier=gate", "barrier=lift_gate", "barrier=toll_booth", "barrier=cattle_grid", "barrier=entrance",
			"barrier=kerb|kerb=lowered", "barrier=height_restrictor|maxheight=2", "barrier=chain|motorcar=yes",
			"barrier=bollard|access=yes", "barrier=block|motorcar=yes", "highway=crossing|access=no",
		},
		around: {
			"barrier=chain", "barrier=rope", "barrier=fence", "barrier=yes", "barrier=kerb|kerb=raised",
			"barrier=gate|locked=yes", "barrier=gate|access=private", "barrier=bollard|bicycle=yes",
			"barrier=gate|access:conditional=no @ (Dec-Mar)", "barrier=height_restrictor|maxheight=1.2", "ford=yes",
			"barrier=block|access=permissive", "barrier=stile|access=yes", "barrier=gate|opening_hours=08:00-17:00",
			"access=no", "motor_vehicle=no",
		},
	}
	for want, tagLists := range tests {
		for _, tags := range tagLists {
			b := newBlock()
			b.Way(southSide, "highway", "primary")
			b.Node(southSide[1], tagList(tags)...)
			checkBothWays(t, tags, b, want, want)
		}
	}
}

func TestKindsOfRestriction(t *testing.T) {
	tests := map[float64][]string{
		around: {
			"type=restriction|restriction=no_entry",
			"type=restriction:motorcar|restriction=no_straight_on",
			"type=restriction|restriction:vehicle=no_straight_on",
			"type=restriction|restriction=no_straight_on|except=bicycle;psv",
			"type=restriction|restriction:conditional=no_straight_on @ (24/7)",
		},
		direct: {
			"type=restriction:bus|restriction=no_straight_on",
			"type=restriction|restriction:hgv=no_straight_on",
			"type=restriction|restriction=no_straight_on|except=psv, motor_vehicle",
			"type=restriction|restriction=no_straight_on|day_on=Monday|day_off=Friday",
			"type=restriction|restriction=no_straight_on|hour_on=7:00|hour_off=9:00",
			"type=restriction|restriction:conditional=no_straight_on @ (Mo-Fr 16:00-18:00)",
			"type=restriction|restriction=no_right_turn_on_red",
		},
	}
	for want, tagLists := range tests {
		for _, tags := range tagLists {
			b := newSplitBlock()
			members := osm.Members{withRole(b.westStub, "from"), withRole(b.corner, "via"), withRole(b.westHalf, "to")}
			b.Relation(members, tagList(tags)...)
			checkBothWays(t, tags, b.block, want, direct)
		}
	}
}

func TestSpeedLimits(t *testing.T) {
	limits := map[string]float64{
		"maxspeed=CA-ON:urban": 50, "maxspeed=CA-QC:rural": 90, "maxspeed=FR:rural": 80, "maxspeed=DE:rural": 100,
		"maxspeed=FR:zone30": 30, "maxspeed=DE:zone:20": 20, "maxspeed=GB:nsl_single": 96.5, "maxspeed=walk": 7,
		"maxspeed:type=CH:urban": 50, "source:maxspeed=FR:urban": 50, "zone:maxspeed=FR:30": 30,
		"maxspeed=70|source:maxspeed=FR:urban": 70, "maxspeed=90|maxspeed:motorcar=60": 60, "maxspeed=40 km/h": 40,
		"maxspeed=90|maxspeed:forward=FR:urban": 50, "maxspeed=CA-MB:rural": 90, "maxspeed=UK:motorway": 112.6,
	}
	for tags, limit := range limits {
		b := newBlock()
		b.Way(southSide, tagList("highway=primary|"+tags)...)
		got := b.toMap().Trip(at(100, 0), at(900, 0)).Time.Seconds()
		if want := 800 / (0.8 * limit / 3.6); math.Abs(got-want) > 0.01*want {
			t.Errorf("%s: 800 m take %.0f s, want %.0f", tags, got, want)
		}
	}
}

var (
	crossing   = orb.LineString{{0, 0}, {0, -300}, {0, -600}}
	islandHome = at(500, -610)
)

// blockAndIsland has a river south of the block, and a street on its other side.
func blockAndIsland() block {
	b := newBlock()
	b.Way(southSide, "highway", "residential")
	b.Way(orb.LineString{{-2000, -290}, {3000, -290}}, "waterway", "river")
	b.Way(orb.LineString{{0, -600}, {600, -600}}, "highway", "residential")
	return b
}

// checkFerry checks the minutes on the ferry to the island and back, the wait included. The way back is searched
// backwards, as it is for a place that is added to a matrix.
func checkFerry(t *testing.T, what string, b block, minutes float64) {
	t.Helper()
	const onStreets = 1000 / (25 / 3.6) * float64(time.Second)
	m := b.toMap()
	places := []orb.Point{at(500, 10), at(600, 10), islandHome}
	m.Trips(places[:2], nil)
	trips := m.Trips(places, nil)

	for _, got := range []care.Trip{trips[0][2], trips[2][0]} {
		want := care.Trip{Found: minutes > 0, Ferry: time.Duration(minutes * float64(time.Minute))}
		if want.Found {
			want.Time = want.Ferry + time.Duration(onStreets)
		}
		if got.Found != want.Found || (got.Ferry-want.Ferry).Abs()+(got.Time-want.Time).Abs() > 2*time.Second {
			t.Errorf("%s: got %+v, want %+v", what, got, want)
		}
	}
}

func TestFerries(t *testing.T) {
	const wait = 15
	minutes := map[string]float64{
		"motorcar=yes|duration=00:20":                 wait + 20,
		"motor_vehicle=yes|duration=1:05:00":          wait + 65,
		"vehicle=yes|duration=PT1H30M":                wait + 90,
		"ferry=secondary|foot=yes|duration=8":         wait + 8,
		"motorcar=yes|duration=12 min|seasonal=yes":   wait + 12,
		"duration=00:10":                              wait + 10,
		"motorcar=yes|duration=00:20|interval=01:00":  30 + 20,
		"motorcar=yes":                                wait + 3.6, // 600 m at 10 km/h
		"motor_vehicle=no|duration=00:20":             0,
		"foot=yes|bicycle=yes|duration=00:20":         0,
		"motor_vehicle=yes|motorcar=no|duration=0:20": 0,
	}
	for tags, want := range minutes {
		b := blockAndIsland()
		b.Way(crossing, tagList("route=ferry|"+tags)...)
		checkFerry(t, tags, b, want)
	}

	b := blockAndIsland()
	ways := osm.Members{b.Way(crossing[:2], "route", "ferry"), b.Way(crossing[1:])}
	b.Relation(ways, tagList("type=route|route=ferry|motorcar=yes|duration=00:30")...)
	checkFerry(t, "a route of two ways", b, wait+30)
}

func TestAFerryWithAPrivateRampJoinsTwoLargeNetworks(t *testing.T) {
	b := newBlock()
	for _, north := range []float64{0, -2000} {
		b.Way(orb.LineString{{1200, north}, {5000, north}, {20_000, north}}, "highway", "primary")
	}
	b.Way(orb.LineString{{5000, 0}, {5000, -100}}, "highway", "service", "access", "customers")
	b.Way(orb.LineString{{5000, -100}, {5000, -2000}}, "route", "ferry", "motorcar", "yes")
	checkLength(t, "to the other shore", b.toMap().Trip(at(4000, 0), at(6000, -2000)), 4000)
}

func TestAHomeIsNotJoinedToARoadAcrossWater(t *testing.T) {
	ring := func(west, south, east, north float64) orb.LineString {
		return orb.LineString{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}
	}
	line := orb.LineString{{100, 30}, {500, 30}, {900, 30}}
	// The home is 60 m from the south side of the block, and 400 m from its west side.
	const (
		bySouth = 500
		byWest  = 160
	)
	tests := []struct {
		water orb.LineString
		tags  string
		want  float64
	}{
		{line, "waterway=river", byWest},
		{line, "waterway=canal", byWest},
		{line, "natural=coastline", byWest},
		{ring(100, 20, 900, 40), "natural=water", byWest},
		{line, "waterway=stream", bySouth},
		{line, "waterway=river|tunnel=culvert", bySouth},
		{ring(390, 20, 410, 40), "natural=water", bySouth},
		{ring(100, 50, 900, 500), "natural=water", bySouth}, // The house is drawn on the water's edge.
	}
	for _, test := range tests {
		b := newBlock()
		b.Way(southSide, "highway", "residential")
		b.Way(test.water, tagList(test.tags)...)
		checkLength(t, test.tags, b.toMap().Trip(at(-100, 0), at(400, 60)), test.want)
	}

	b := newBlock()
	b.Way(southSide, "highway", "residential")
	lake := b.Way(ring(0, -900, 900, -20))
	island := b.Way(ring(380, -90, 420, -50))
	shores := osm.Members{withRole(lake, "outer"), withRole(island, "inner")}
	b.Relation(shores, "type", "multipolygon", "natural", "water")
	if got := b.toMap().Trip(at(-100, 0), at(400, -60)); got.Found {
		t.Errorf("to an island without a road: got %+v, want no trip", got)
	}
}
