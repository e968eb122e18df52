package scene

import (
	"image"
	"image/draw"
	"math"
	"runtime"

	"github.com/paulmach/orb"

	"tournee/internal/crash"
)

const (
	// tileSide is in units of the surface. A name never crosses the edge of a tile, so a tile must fit a long one.
	tileSide = 256
	// maxTiles is the number of tiles beyond which the cache is emptied.
	maxTiles        = 120
	maxTilePainters = 4
)

// tileCache keeps the basemap at one zoom as square pictures, so that panning only copies them.
//
// Tiles are placed in world pixels: the plane's origin is (0, 0), and y runs down.
type tileCache struct {
	key tileKey
	// pictures holds the tiles by their top left corner.
	pictures map[image.Point]*image.RGBA
	// painters has one for each goroutine that paints tiles.
	painters []Raster
}

// tileKey is everything, apart from its position, that a tile's picture depends on.
type tileKey struct {
	base          basemap
	palette       *Palette
	metresPerUnit float64
	pixelsPerUnit float64
}

func (k tileKey) sidePixels() int { return int(tileSide * k.pixelsPerUnit) }

func (k tileKey) metresPerPixel() float64 { return k.metresPerUnit / k.pixelsPerUnit }

// viewOf returns the view that the tile at a corner shows.
func (k tileKey) viewOf(corner image.Point) View {
	side := float64(k.sidePixels())
	east := (float64(corner.X) + side/2) * k.metresPerPixel()
	north := -(float64(corner.Y) + side/2) * k.metresPerPixel()
	return View{
		Centre:        orb.Point{east, north},
		MetresPerUnit: k.metresPerUnit,
		Width:         side / k.pixelsPerUnit,
		Height:        side / k.pixelsPerUnit,
	}
}

// paintTiles covers the picture with the basemap. It paints only the tiles that are not in the cache.
func (r *Raster) paintTiles(base basemap, palette *Palette, view View) {
	key := tileKey{base: base, palette: palette, metresPerUnit: view.MetresPerUnit, pixelsPerUnit: r.scale}
	cache := &r.tiles
	if key != cache.key || len(cache.pictures) > maxTiles {
		cache.key = key
		cache.pictures = map[image.Point]*image.RGBA{}
	}

	topLeft := view.ToPlane(orb.Point{})
	left := int(math.Round(topLeft[0] / key.metresPerPixel()))
	top := int(math.Round(-topLeft[1] / key.metresPerPixel()))
	shown := r.image.Rect.Add(image.Pt(left, top))

	corners := tileCorners(shown, key.sidePixels())
	cache.paintMissing(corners)
	for _, corner := range corners {
		tile := cache.pictures[corner]
		draw.Draw(r.image, tile.Rect.Add(corner.Sub(shown.Min)), tile, image.Point{}, draw.Src)
	}
}

// tileCorners lists the top left corners of the tiles that cover a rectangle of world pixels.
func tileCorners(shown image.Rectangle, side int) []image.Point {
	roundDown := func(x int) int { return int(math.Floor(float64(x)/float64(side))) * side }

	var corners []image.Point
	for y := roundDown(shown.Min.Y); y < shown.Max.Y; y += side {
		for x := roundDown(shown.Min.X); x < shown.Max.X; x += side {
			corners = append(corners, image.Pt(x, y))
		}
	}
	return corners
}

// paintMissing adds the tiles that the cache lacks, and paints them in parallel.
func (c *tileCache) paintMissing(corners []image.Point) {
	side := c.key.sidePixels()
	var missing []image.Point
	for _, corner := range corners {
		if c.pictures[corner] == nil {
			c.pictures[corner] = image.NewRGBA(image.Rect(0, 0, side, side))
			missing = append(missing, corner)
		}
	}

	if c.painters == nil {
		c.painters = make([]Raster, min(runtime.GOMAXPROCS(0), maxTilePainters))
	}
	var workers crash.Group
	for worker := range min(len(c.painters), len(missing)) {
		workers.Go(func() {
			painter := &c.painters[worker]
			for i := worker; i < len(missing); i += len(c.painters) {
				painter.beginOn(c.pictures[missing[i]], c.key.pixelsPerUnit)
				c.key.base.paint(painter, c.key.palette, c.key.viewOf(missing[i]))
			}
		})
	}
	workers.Wait()
}
