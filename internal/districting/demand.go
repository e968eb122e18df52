package districting

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/geom"
)

// MaxSectors is the most that can be proposed.
const MaxSectors = 30

// ErrFewHomes says that there are fewer homes with visits than sectors asked for.
var ErrFewHomes = errors.New("there are fewer homes than sectors")

// Demand is the care that homes took over some days. It shares nothing with the clinic, so another goroutine may use it.
type Demand struct {
	// Dates are the days that have visits.
	Dates  []care.Date
	plane  geom.Plane
	homes  geom.Sites
	sites  []site
	travel care.TravelMatrix
}

// site is a home, or on a large territory those nearest to it.
type site struct {
	at     orb.Point // on the plane
	visits int
	care   care.Minutes
}

// NewDemand adds up some days.
func NewDemand(c *care.Clinic, dates []care.Date) *Demand {
	d := &Demand{plane: geom.Plane{Origin: cmp.Or(c.Settings.Address.Position, c.SomeHome().Position)}, travel: care.TravelMatrix{Driving: c.Settings.Driving, Map: c.Map}}
	var all []site
	for _, date := range dates {
		before := len(all)
		for _, v := range c.TypicalDay(date).Due() {
			if at := cmp.Or(v.Elsewhere, c.Patients[v.Patient].Home); at.Located() {
				all = append(all, site{d.plane.Project(at.Position), 1, v.Duration})
			}
		}
		if len(all) > before {
			d.Dates = append(d.Dates, date)
		}
	}
	for _, s := range all {
		d.homes = append(d.homes, geom.Site{At: s.at})
	}
	for _, p := range c.PatientList() {
		if p.Home.Located() {
			d.homes = append(d.homes, geom.Site{At: d.plane.Project(p.Home.Position)})
		}
	}
	d.sites = thinned(merged(all))
	return d
}

// merged makes one site of those in each square metre.
func merged(all []site) (sites []site) {
	index := map[orb.Point]int{}
	for _, s := range all {
		square := orb.Point{math.Floor(s.at[0]), math.Floor(s.at[1])}
		if i, met := index[square]; met {
			sites[i].visits, sites[i].care = sites[i].visits+s.visits, sites[i].care+s.care
		} else {
			index[square] = len(sites)
			sites = append(sites, s)
		}
	}
	return sites
}

// thinned keeps a few hundred sites of about equal care: it halves the heaviest cluster again and again. Each home
// then counts for the nearest site, on whose land it lies.
func thinned(homes []site) []site {
	const mostSites = 300
	if len(homes) <= mostSites {
		return homes
	}
	weight := func(cluster []site) (total care.Minutes) {
		for _, s := range cluster {
			total += s.care
		}
		return total * care.Minutes(min(len(cluster)-1, 1))
	}
	clusters := [][]site{homes}
	for len(clusters) < mostSites {
		slices.SortStableFunc(clusters, func(a, b []site) int { return cmp.Compare(weight(b), weight(a)) })
		heaviest := clusters[0]
		bound := clusters[0][0].at.Bound()
		axis := 0
		for _, s := range heaviest {
			bound = bound.Extend(s.at)
		}
		if bound.Top()-bound.Bottom() > bound.Right()-bound.Left() {
			axis = 1
		}
		slices.SortStableFunc(heaviest, func(a, b site) int { return cmp.Compare(a.at[axis], b.at[axis]) })
		clusters = append(clusters[1:], heaviest[:len(heaviest)/2], heaviest[len(heaviest)/2:])
	}
	sites := make([]site, len(clusters))
	for i, cluster := range clusters {
		sites[i].at = cluster[len(cluster)/2].at
	}
	for _, home := range homes {
		nearest := &sites[0]
		for i, s := range sites {
			if planar.DistanceSquared(s.at, home.at) < planar.DistanceSquared(nearest.at, home.at) {
				nearest = &sites[i]
			}
		}
		nearest.visits = nearest.visits + home.visits
		nearest.care = nearest.care + home.care
	}
	return sites
}

// District is a proposed sector. Care and Driving are those of an average day.
type District struct {
	Outline       orb.MultiPolygon
	Care, Driving care.Minutes
}

// Nurses is how many shifts of a length its day takes.
func (d District) Nurses(shift care.Minutes) float64 {
	return float64(d.Care+d.Driving) / float64(max(shift, 1))
}

// Propose draws so many sectors, from north to south. They tile the land around all homes, and the same demand gives the same ones.
func (d *Demand) Propose(count int) ([]District, error) {
	if count < 1 || count > len(d.sites) {
		return nil, ErrFewHomes
	}
	hull, _ := d.homes.Hull()
	// Each site is labelled with its index plus one, since zero stands for the hull.
	sites := make(geom.Sites, len(d.sites))
	for i, s := range d.sites {
		sites[i] = geom.Site{At: s.at, Label: geom.Label(i + 1)}
	}
	cells := make([]geom.Cell, len(sites))
	for i := range sites {
		cells[i] = sites.Cell(i, hull)
	}
	problem := d.districting(cells, count)
	groups := problem.best()
	borders := make([][]orb.LineString, count)
	districts := make([]District, count)
	careTime := make([]float64, count)
	whole := make([]float64, count)
	for i, g := range groups {
		careTime[g] = careTime[g] + problem.care[i]
		whole[g] = whole[g] + problem.whole[i]
		for k, c := range cells[i] {
			if c.Across == 0 || groups[c.Across-1] != g {
				borders[g] = append(borders[g], cells[i].Side(k))
			}
		}
	}
	for g, days := range slices.Repeat([]float64{float64(len(d.Dates))}, count) {
		districts[g] = District{d.plane.Positions(geom.Trace(borders[g])), care.Minutes(math.Round(careTime[g] / days)), care.Minutes(math.Round((whole[g] - careTime[g]) / days))}
	}
	slices.SortStableFunc(districts, func(a, b District) int {
		return cmp.Compare(b.Outline.Bound().Center()[1], a.Outline.Bound().Center()[1])
	})
	return districts, nil
}

// districting guesses a visit's driving: the way to one of the nearest homes that have a visit that day, and its share of a tour's way from the clinic and back.
func (d *Demand) districting(cells []geom.Cell, count int) *districting {
	const visitsInTour, shortestBorder = 7, 0.01 // metres
	places := []orb.Point{d.plane.Origin}
	for _, s := range d.sites {
		places = append(places, d.plane.Position(s.at))
	}
	d.travel.Measure(places)
	minutes := func(a, b orb.Point) float64 {
		return (d.travel.Trip(a, b).Time + d.travel.Trip(b, a).Time).Minutes() / 2
	}
	p := &districting{groups: count, random: rand.New(rand.NewPCG(1, 1)), beside: make([][]int, len(d.sites))}
	for i, s := range d.sites {
		row := make([]float64, len(d.sites))
		for j := range row {
			row[j] = minutes(places[i+1], places[j+1])
		}
		near := slices.Sorted(slices.Values(row))[min(len(row)-1, 2)]
		driving := float64(d.travel.Parking) + near + 2*minutes(places[0], places[i+1])/visitsInTour
		p.apart, p.care, p.whole = append(p.apart, row), append(p.care, float64(s.care)), append(p.whole, float64(s.care)+driving*float64(s.visits))
		for k, c := range cells[i] {
			if c.Across != 0 && planar.Length(cells[i].Side(k)) > shortestBorder {
				p.beside[i] = append(p.beside[i], int(c.Across-1))
			}
		}
	}
	return p
}
