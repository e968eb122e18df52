package collections_test

import (
	"slices"
	"testing"

	"tournee/internal/collections"
)

func TestWithoutLeavesTheListAlone(t *testing.T) {
	list := []int{1, 2, 3, 2}
	if got, want := collections.Without(list, 2, 4), []int{1, 3}; !slices.Equal(got, want) {
		t.Errorf("got %v; want %v", got, want)
	}
	if want := []int{1, 2, 3, 2}; !slices.Equal(list, want) {
		t.Errorf("the list has become %v; want it still %v", list, want)
	}
}

func TestWithAddsAnItemOnce(t *testing.T) {
	got := collections.With(collections.With([]int{1}, 2), 2)
	if want := []int{1, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v; want %v", got, want)
	}
}

func TestWithDoesNotWriteToSpareCapacity(t *testing.T) {
	shared := []int{1, 2}
	collections.With(shared[:1], 9)
	if want := []int{1, 2}; !slices.Equal(shared, want) {
		t.Errorf("the shared list has become %v; want it still %v", shared, want)
	}
}

func TestAClonedMapCanBeWrittenTo(t *testing.T) {
	for name, original := range map[string]map[string]int{"nil": nil, "filled": {"a": 1}} {
		t.Run(name, func(t *testing.T) {
			clone := collections.CloneMap(original)
			clone["b"] = 2
			if len(clone) != len(original)+1 || clone["a"] != original["a"] {
				t.Errorf("the clone is %v and the original %v; want only the clone to have b", clone, original)
			}
		})
	}
}

func TestCompareBoolsSortsFalseFirst(t *testing.T) {
	got := []bool{true, false, true, false}
	slices.SortFunc(got, collections.CompareBools)
	if want := []bool{false, false, true, true}; !slices.Equal(got, want) {
		t.Errorf("got %v; want %v", got, want)
	}
	if got := collections.CompareBools(true, true); got != 0 {
		t.Errorf("equal values compare as %d; want 0", got)
	}
}
