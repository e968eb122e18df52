package routesheet

import (
	"fmt"
	"image/color"

	"github.com/boombuler/barcode/qr"
	"github.com/paulmach/orb"
)

const codeSide = 46.0

// code draws a geo: address, which a phone opens in its own map, and which names no service.
func (p *paper) code(at orb.Point, x, y float64) {
	picture, err := qr.Encode(fmt.Sprintf("geo:%.5f,%.5f", at.Lat(), at.Lon()), qr.M, qr.Auto)
	if err != nil {
		p.pdf.SetError(err)
		return
	}
	modules := picture.Bounds().Dx()
	side := codeSide / float64(modules)
	for row := range modules {
		for column := range modules {
			if picture.At(column, row) == color.Black {
				// A hair of overlap keeps viewers from showing seams.
				p.fill(x+float64(column)*side, y+float64(row)*side, side*1.03, side*1.03, black)
			}
		}
	}
}
