package lab

import (
	"math/rand/v2"
	"slices"

	"tournee/solver/model"
)

// cluster is a group of points, seen as a disc.
type cluster struct {
	centre model.Position
	// radius is the mean distance from the members to the centre.
	radius float64
	// members are indexes into the points that were clustered.
	members []int
}

func newCluster(points []model.Position, members []int) cluster {
	c := cluster{members: members}
	weight := 1 / float64(len(members))
	for _, i := range members {
		c.centre[0] += weight * points[i][0]
		c.centre[1] += weight * points[i][1]
	}
	for _, i := range members {
		c.radius += weight * distance(points[i], c.centre)
	}
	return c
}

// isNextTo says whether two discs overlap, or the gap between them is at most their mean radius.
func (c cluster) isNextTo(other cluster) bool {
	gap := distance(c.centre, other.centre) - c.radius - other.radius
	return gap <= (c.radius+other.radius)/2
}

// kMeans clusters the points by Lloyd's algorithm, from k of them drawn at random. It drops a cluster that ends empty.
func kMeans(points []model.Position, k int, random *rand.Rand) []cluster {
	const maxRounds = 100
	clusters := make([]cluster, k)
	for c, i := range random.Perm(len(points))[:k] {
		clusters[c].centre = points[i]
	}

	for range maxRounds {
		members := make([][]int, k)
		for i, point := range points {
			c := nearestCluster(clusters, point)
			members[c] = append(members[c], i)
		}

		changed := false
		for c := range clusters {
			changed = changed || !slices.Equal(members[c], clusters[c].members)
			clusters[c] = newCluster(points, members[c])
		}
		if !changed {
			break
		}
	}
	return slices.DeleteFunc(clusters, func(c cluster) bool { return len(c.members) == 0 })
}

func nearestCluster(clusters []cluster, point model.Position) int {
	nearest := 0
	for c := range clusters {
		if distance(point, clusters[c].centre) < distance(point, clusters[nearest].centre) {
			nearest = c
		}
	}
	return nearest
}
