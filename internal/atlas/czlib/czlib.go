// Package czlib replaces the C zlib binding that the OpenStreetMap reader imports by Go's own zlib, so that
// building the program needs no zlib headers. A replace directive in the root go.mod selects it.
package czlib

import (
	"compress/zlib"
	"io"
)

// NewReader decompresses a zlib stream.
func NewReader(r io.Reader) (io.ReadCloser, error) { return zlib.NewReader(r) }
