package routesheet

import (
	"fmt"
	"image/color"

	"github.com/boombuler/barcode/qr"
	"github.com/paulmach/orb"
)

const qrCodeSide = 46.0

// drawQRCode draws a position as a geo: URI, which a phone opens in its own map, and which names no online service.
func (w *pageWriter) drawQRCode(position orb.Point, left, top float64) {
	code, err := qr.Encode(fmt.Sprintf("geo:%.5f,%.5f", position.Lat(), position.Lon()), qr.M, qr.Auto)
	if err != nil {
		w.pdf.SetError(err)
		return
	}

	modules := code.Bounds().Dx()
	pitch := qrCodeSide / float64(modules)
	side := pitch * 1.03 // a little overlap keeps viewers from showing seams
	for y := range modules {
		for x := range modules {
			if code.At(x, y) == color.Black {
				w.fillRect(left+float64(x)*pitch, top+float64(y)*pitch, side, side, black)
			}
		}
	}
}
