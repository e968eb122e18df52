package importer

import "tournee/internal/care"

// field compares and copies one field of a record of type R.
type field[R any] struct {
	name care.Field
	same func(a, b *R) bool
	copy func(to, from *R)
}

// fieldOf describes the field that a function points to.
func fieldOf[R, T any](name care.Field, of func(*R) *T) field[R] {
	return field[R]{
		name: name,
		same: func(a, b *R) bool { return care.Same(*of(a), *of(b)) },
		copy: func(to, from *R) { *of(to) = *of(from) },
	}
}

// fieldSet is the fields of a record that a list can fill.
type fieldSet[R any] []field[R]

// differing names the fields in which two records differ.
func (fields fieldSet[R]) differing(a, b R) (names []care.Field) {
	for _, f := range fields {
		if !f.same(&a, &b) {
			names = append(names, f.name)
		}
	}
	return names
}

// conflictPolicy says whose value a field takes when both the user and the list have changed it.
type conflictPolicy int

const (
	preferList conflictPolicy = iota
	preferLocal
)

// merge is the three-way merge. It copies into the local record each provided field in which the incoming record
// differs from the base, so the user's edits stay where the list has not changed. The base is what lists last said, or
// nil if none has.
//
// It returns the base for the next merge, and names the fields in which the user's value won a conflict.
func (fields fieldSet[R]) merge(
	local, base *R, incoming R, provided func(care.Field) bool, policy conflictPolicy,
) (newBase *R, kept []care.Field) {
	newBase = new(R)
	if base != nil {
		*newBase = *base
	}
	for _, f := range fields {
		if !provided(f.name) || f.same(newBase, &incoming) {
			continue
		}
		if policy == preferLocal && !f.same(local, newBase) && !f.same(local, &incoming) {
			kept = append(kept, f.name)
		} else {
			f.copy(local, &incoming)
		}
		f.copy(newBase, &incoming)
	}
	return newBase, kept
}
