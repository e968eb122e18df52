package auto

import "math/rand/v2"

// pick draws one item of a list that is not empty.
func pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

// oneIn is true with a probability of 1/n.
func oneIn(random *rand.Rand, n int) bool { return random.IntN(n) == 0 }

func shuffle[T any](random *rand.Rand, list []T) {
	random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}
