// Package collections makes changed copies of slices and maps, for values that are shared and must not be written to.
package collections

import (
	"maps"
	"slices"
)

// Without returns a copy of a list, less some items.
func Without[T comparable](list []T, items ...T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return slices.Contains(items, item) })
}

// With returns a list that holds the item: the same list if it has the item, and else a longer copy.
func With[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(slices.Clone(list), item)
}

// CloneMap is like [maps.Clone], but the copy of a nil map can be written to.
func CloneMap[K comparable, V any](m map[K]V) map[K]V {
	clone := make(map[K]V, len(m))
	maps.Copy(clone, m)
	return clone
}

// CompareBools sorts false before true.
func CompareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}
