package districting

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/geom"
)

// Demand is the care that homes took over some days. It shares nothing with the clinic, so another goroutine may use
// it.
type Demand struct {
	// Dates are the days that have visits.
	Dates []care.Date
	plane geom.Plane
	// homes are all the places that the sectors must cover, with or without visits.
	homes  geom.Sites
	sites  []site
	travel care.TravelMatrix
}

// site is a home with its visits. On a large territory it also stands for the homes nearest to it.
type site struct {
	at     orb.Point // on the plane
	visits int
	care   care.Minutes
}

// absorb counts another site's visits as this one's.
func (s *site) absorb(other site) {
	s.visits += other.visits
	s.care += other.care
}

// NewDemand adds up the visits of some days.
func NewDemand(c *care.Clinic, dates []care.Date) *Demand {
	d := &Demand{
		plane:  geom.Plane{Origin: cmp.Or(c.Settings.Address.Position, c.SomeHome().Position)},
		travel: care.TravelMatrix{Driving: c.Settings.Driving, Map: c.Map},
	}
	var visits []site
	for _, date := range dates {
		if ofDay := d.locatedVisits(c, date); len(ofDay) > 0 {
			visits = append(visits, ofDay...)
			d.Dates = append(d.Dates, date)
		}
	}
	d.sites = clustered(onePerSquareMetre(visits))

	for _, s := range visits {
		d.homes = append(d.homes, geom.Site{At: s.at})
	}
	for _, p := range c.PatientList() {
		if p.Home.Located() {
			d.homes = append(d.homes, geom.Site{At: d.plane.Project(p.Home.Position)})
		}
	}
	return d
}

// locatedVisits gives a site for each visit of a date that has a position.
func (d *Demand) locatedVisits(c *care.Clinic, date care.Date) (sites []site) {
	for _, v := range c.TypicalDay(date).Due() {
		if address := cmp.Or(v.Elsewhere, c.Patients[v.Patient].Home); address.Located() {
			sites = append(sites, site{at: d.plane.Project(address.Position), visits: 1, care: v.Duration})
		}
	}
	return sites
}

// onePerSquareMetre makes one site of those in each square metre.
func onePerSquareMetre(all []site) (sites []site) {
	index := map[orb.Point]int{}
	for _, s := range all {
		square := orb.Point{math.Floor(s.at[0]), math.Floor(s.at[1])}
		if i, seen := index[square]; seen {
			sites[i].absorb(s)
		} else {
			index[square] = len(sites)
			sites = append(sites, s)
		}
	}
	return sites
}

// clustered reduces homes to a few hundred sites of about equal care, by halving the heaviest cluster again and again.
// Each home then counts for the nearest site, in whose Voronoi cell it lies.
func clustered(homes []site) []site {
	const mostSites = 300
	if len(homes) <= mostSites {
		return homes
	}
	clusters := [][]site{homes}
	for len(clusters) < mostSites {
		slices.SortStableFunc(clusters, func(a, b []site) int {
			return cmp.Compare(splitPriority(b), splitPriority(a))
		})
		first, second := halve(clusters[0])
		clusters = append(clusters[1:], first, second)
	}

	sites := make([]site, len(clusters))
	for i, cluster := range clusters {
		sites[i].at = cluster[len(cluster)/2].at
	}
	for _, home := range homes {
		nearestSite(sites, home.at).absorb(home)
	}
	return sites
}

// splitPriority is a cluster's care, or zero for a single home, which cannot be split.
func splitPriority(cluster []site) (total care.Minutes) {
	if len(cluster) <= 1 {
		return 0
	}
	for _, s := range cluster {
		total += s.care
	}
	return total
}

// halve sorts a cluster along its longer side, and cuts it in the middle.
func halve(cluster []site) (first, second []site) {
	bound := cluster[0].at.Bound()
	for _, s := range cluster {
		bound = bound.Extend(s.at)
	}
	axis := 0
	if bound.Top()-bound.Bottom() > bound.Right()-bound.Left() {
		axis = 1
	}
	slices.SortStableFunc(cluster, func(a, b site) int { return cmp.Compare(a.at[axis], b.at[axis]) })
	middle := len(cluster) / 2
	return cluster[:middle], cluster[middle:]
}

func nearestSite(sites []site, at orb.Point) *site {
	nearest := &sites[0]
	for i, s := range sites {
		if planar.DistanceSquared(s.at, at) < planar.DistanceSquared(nearest.at, at) {
			nearest = &sites[i]
		}
	}
	return nearest
}
