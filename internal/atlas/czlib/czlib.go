// Package czlib stands in for the C library that the OpenStreetMap reader would link into the window, which
// every system would then need to build it.
package czlib

import (
	"compress/zlib"
	"io"
)

// NewReader unpacks a zlib stream.
func NewReader(r io.Reader) (io.ReadCloser, error) { return zlib.NewReader(r) }
