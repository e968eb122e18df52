package care

import (
	"bytes"
	"encoding/json"
	"reflect"
)

// Same compares values as they would be stored, so an empty list is the same as none.
func Same[T any](a, b T) bool {
	if reflect.DeepEqual(a, b) {
		return true
	}
	// Some values are known to differ without the cost of encoding them.
	t := reflect.TypeFor[T]()
	if t.Kind() == reflect.Pointer {
		if reflect.ValueOf(a).IsNil() || reflect.ValueOf(b).IsNil() {
			return false
		}
	} else if t.Comparable() {
		return false
	}
	return sameJSON(a, b)
}

// sameJSON is false for values that cannot be encoded, such as a [Lazy].
func sameJSON[T any](a, b T) bool {
	first, firstErr := json.Marshal([]T{a})
	second, secondErr := json.Marshal([]T{b})
	if firstErr != nil || secondErr != nil {
		return false
	}
	empty := func(text []byte) bool { return string(text) == "[null]" || string(text) == "[[]]" }
	return bytes.Equal(first, second) || empty(first) && empty(second)
}
