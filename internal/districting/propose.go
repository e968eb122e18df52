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

// District is a proposed sector. Care and Driving are those of an average day.
type District struct {
	Outline       orb.MultiPolygon
	Care, Driving care.Minutes
}

// Nurses is how many shifts of a length the district's day takes.
func (d District) Nurses(shift care.Minutes) float64 {
	return float64(d.Care+d.Driving) / float64(max(shift, 1))
}

// Propose draws so many sectors, from north to south. They tile the ground around all homes, and the same demand always
// gives the same ones.
func (d *Demand) Propose(count int) ([]District, error) {
	if count < 1 || count > len(d.sites) {
		return nil, ErrFewHomes
	}
	cells := d.cells()
	p := d.problem(cells, count)
	groupOf := p.solve()

	careTime := make([]float64, count)
	workTime := make([]float64, count)
	for i, group := range groupOf {
		careTime[group] += p.care[i]
		workTime[group] += p.work[i]
	}
	perDay := func(total float64) care.Minutes { return care.Minutes(math.Round(total / float64(len(d.Dates)))) }
	districts := make([]District, count)
	for group := range districts {
		districts[group] = District{
			Outline: d.plane.Positions(geom.Trace(borderOf(group, cells, groupOf))),
			Care:    perDay(careTime[group]),
			Driving: perDay(workTime[group] - careTime[group]),
		}
	}

	slices.SortStableFunc(districts, func(a, b District) int {
		return cmp.Compare(b.Outline.Bound().Center().Lat(), a.Outline.Bound().Center().Lat())
	})
	return districts, nil
}

// cells gives the Voronoi cell of each site. A site's label is its index plus one, since zero stands for the hull.
func (d *Demand) cells() []geom.Cell {
	hull, _ := d.homes.Hull()
	sites := make(geom.Sites, len(d.sites))
	for i, s := range d.sites {
		sites[i] = geom.Site{At: s.at, Label: geom.Label(i + 1)}
	}
	cells := make([]geom.Cell, len(sites))
	for i := range sites {
		cells[i] = sites.Cell(i, hull)
	}
	return cells
}

// borderOf lists the sides of a group's cells that face another group or the outside.
func borderOf(group int, cells []geom.Cell, groupOf []int) (sides []orb.LineString) {
	for i, cell := range cells {
		if groupOf[i] != group {
			continue
		}
		for k, corner := range cell {
			if corner.Across == 0 || groupOf[corner.Across-1] != group {
				sides = append(sides, cell.Side(k))
			}
		}
	}
	return sides
}

// adjacentSites lists the sites whose cells share more than a point with a cell.
func adjacentSites(cell geom.Cell) (sites []int) {
	const shortestBorder = 0.01 // metres
	for k, corner := range cell {
		if corner.Across != 0 && planar.Length(cell.Side(k)) > shortestBorder {
			sites = append(sites, int(corner.Across-1))
		}
	}
	return sites
}

// problem measures the sites. It estimates the driving of a visit as the way to the second nearest site, since not
// every home has a visit each day, plus a share of a tour's way from the clinic and back.
func (d *Demand) problem(cells []geom.Cell, groups int) *problem {
	const visitsInTour = 7
	clinic := d.plane.Origin
	positions := make([]orb.Point, len(d.sites))
	for i, s := range d.sites {
		positions[i] = d.plane.Position(s.at)
	}
	d.travel.Measure(append([]orb.Point{clinic}, positions...))

	p := &problem{groups: groups, random: rand.New(rand.NewPCG(1, 1))}
	for i, s := range d.sites {
		distances := make([]float64, len(positions))
		for j := range distances {
			distances[j] = d.meanMinutes(positions[i], positions[j])
		}
		// The first of the sorted distances is that of the site to itself.
		secondNearest := slices.Sorted(slices.Values(distances))[min(len(distances)-1, 2)]
		fromClinic := d.meanMinutes(clinic, positions[i])
		driving := float64(d.travel.Parking) + secondNearest + 2*fromClinic/visitsInTour

		p.distance = append(p.distance, distances)
		p.adjacent = append(p.adjacent, adjacentSites(cells[i]))
		p.care = append(p.care, float64(s.care))
		p.work = append(p.work, float64(s.care)+driving*float64(s.visits))
	}
	return p
}

// meanMinutes is the mean of the drives both ways between two positions.
func (d *Demand) meanMinutes(a, b orb.Point) float64 {
	return (d.travel.Trip(a, b).Time + d.travel.Trip(b, a).Time).Minutes() / 2
}
