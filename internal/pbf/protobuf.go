package pbf

import (
	"iter"

	"google.golang.org/protobuf/encoding/protowire"
)

// field is a field of a protocol buffer.
type field struct {
	number int
	// value is set for a single number. bytes is set for a text, a message or a packed list.
	value    uint64
	bytes    []byte
	isNumber bool
}

// decoder reads protocol buffers. It keeps its first error, which its user checks at the end.
type decoder struct{ err error }

func (d *decoder) fail(err error) {
	if d.err == nil {
		d.err = err
	}
}

// fields yields the fields of a message, until there is an error.
func (d *decoder) fields(message []byte) iter.Seq[field] {
	return func(yield func(field) bool) {
		for len(message) > 0 && d.err == nil {
			f, length := firstField(message)
			if length < 0 {
				d.fail(ErrDamaged)
				return
			}
			message = message[length:]
			if !yield(f) {
				return
			}
		}
	}
}

// firstField returns a negative length if the message is malformed.
func firstField(message []byte) (f field, length int) {
	number, wireType, tagLength := protowire.ConsumeTag(message)
	if tagLength < 0 {
		return f, tagLength
	}

	f.number = int(number)
	switch rest := message[tagLength:]; wireType {
	case protowire.VarintType:
		f.value, length = protowire.ConsumeVarint(rest)
		f.isNumber = true
	case protowire.BytesType:
		f.bytes, length = protowire.ConsumeBytes(rest)
	case protowire.Fixed32Type, protowire.Fixed64Type:
		length = protowire.ConsumeFieldValue(number, wireType, rest)
	default:
		length = -1
	}
	if length < 0 {
		return f, length
	}
	return f, tagLength + length
}

// appendNumbers adds to a list the numbers of a repeated field, packed or not.
func (d *decoder) appendNumbers(list []uint64, f field) []uint64 {
	if f.isNumber {
		return append(list, f.value)
	}
	for packed := f.bytes; len(packed) > 0; {
		number, length := protowire.ConsumeVarint(packed)
		if length < 0 {
			d.fail(ErrDamaged)
			break
		}
		list = append(list, number)
		packed = packed[length:]
	}
	return list
}

// signed decodes a number of the type sint64.
func signed(number uint64) int64 { return protowire.DecodeZigZag(number) }
