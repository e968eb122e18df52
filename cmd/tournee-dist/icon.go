package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"image/png"

	"github.com/fyne-io/oksvg"
	"github.com/srwiley/rasterx"
	"golang.org/x/image/draw"
)

// iconSizes are those that Windows shows, in pixels.
var iconSizes = []int{16, 24, 32, 48, 64, 256}

// An .ico file is an icoHeader, an icoEntry for each picture, and then the pictures.
type (
	icoHeader struct {
		_, Type, Count uint16
	}
	icoEntry struct {
		Width, Height  uint8 // 0 stands for 256
		Colours, _     uint8
		Planes, Depth  uint16
		Length, Offset uint32
	}
)

// writeIcon turns an SVG file into an .ico file of PNG pictures.
func writeIcon(svgPath, icoPath string) step {
	return func() error {
		picture, err := rasterise(svgPath)
		if err != nil {
			return err
		}
		ico, err := encodeICO(picture)
		if err != nil {
			return err
		}
		return writeFile(icoPath, ico)
	}
}

// rasterise paints a square SVG file at its natural size. The painter does not scale the width of a line, so other
// sizes must be reductions of this one.
func rasterise(path string) (*image.RGBA, error) {
	drawing, err := oksvg.ReadIcon(path)
	if err != nil {
		return nil, err
	}
	side := int(drawing.ViewBox.W)
	picture := image.NewRGBA(image.Rect(0, 0, side, side))
	scanner := rasterx.NewScannerGV(side, side, picture, picture.Rect)
	drawing.Draw(rasterx.NewDasher(side, side, scanner), 1)
	return picture, nil
}

// encodeICO scales a picture to each of [iconSizes].
func encodeICO(source *image.RGBA) ([]byte, error) {
	header := icoHeader{Type: 1, Count: uint16(len(iconSizes))}
	entries := make([]icoEntry, len(iconSizes))
	firstOffset := binary.Size(header) + binary.Size(entries)

	var pictures bytes.Buffer
	for i, size := range iconSizes {
		scaled := image.NewRGBA(image.Rect(0, 0, size, size))
		draw.CatmullRom.Scale(scaled, scaled.Rect, source, source.Rect, draw.Src, nil)
		start := pictures.Len()
		if err := png.Encode(&pictures, scaled); err != nil {
			return nil, err
		}
		entries[i] = icoEntry{
			Width:  uint8(size),
			Height: uint8(size),
			Planes: 1,
			Depth:  32,
			Length: uint32(pictures.Len() - start),
			Offset: uint32(firstOffset + start),
		}
	}

	var file bytes.Buffer
	headerErr := binary.Write(&file, binary.LittleEndian, header)
	entriesErr := binary.Write(&file, binary.LittleEndian, entries)
	file.Write(pictures.Bytes())
	return file.Bytes(), errors.Join(headerErr, entriesErr)
}
