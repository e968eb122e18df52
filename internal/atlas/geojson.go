package atlas

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/simplify"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Why a file gives no sectors.
const (
	ErrNotShapes    i18n.LocalizedError = "atlas.not_shapes"
	ErrShapeUnnamed i18n.LocalizedError = "atlas.shape_unnamed"
	ErrShapeFar     i18n.LocalizedError = "atlas.shape_far"
	ErrShapesLarge  i18n.LocalizedError = "atlas.shapes_large"
)

// Limits of a file of sectors, which its message states.
const (
	mostShapeBytes = 10 << 20
	mostShapes     = 100
)

// WriteShapes writes a GeoJSON feature for each sector, with its name.
func WriteShapes(w io.Writer, shapes []care.Shape) error {
	all := geojson.NewFeatureCollection()
	for _, s := range shapes {
		feature := geojson.NewFeature(s.Outline)
		if len(s.Outline) == 1 {
			feature.Geometry = s.Outline[0]
		}
		feature.Properties["name"] = s.Name
		all.Append(feature)
	}
	return json.NewEncoder(w).Encode(all)
}

// ReadShapes reads GeoJSON polygons, each of which must have a name and lie within reach of the clinic.
func ReadShapes(r io.Reader, clinic orb.Point) (shapes []care.Shape, err error) {
	data, err := io.ReadAll(io.LimitReader(r, mostShapeBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > mostShapeBytes {
		return nil, ErrShapesLarge
	}
	all, err := geojson.UnmarshalFeatureCollection([]byte(strings.TrimPrefix(string(data), "\ufeff")))
	switch {
	case err != nil || len(all.Features) == 0 || slices.Contains(all.Features, nil):
		return nil, ErrNotShapes
	case len(all.Features) > mostShapes:
		return nil, ErrShapesLarge
	}
	for i, feature := range all.Features {
		s := care.Shape{Name: nameOf(feature.Properties), Outline: outlineOf(feature.Geometry)}
		var fault i18n.LocalizedError
		switch {
		case len(s.Outline) == 0:
			fault = ErrNotShapes
		case care.Fold(s.Name) == "":
			fault = ErrShapeUnnamed
		case !squareAround(clinic, care.FarthestMetres).Contains(s.Outline.Bound().Center()):
			fault = ErrShapeFar
		}
		if fault != "" {
			return nil, i18n.At{Where: i18n.Line(fmt.Sprintf("%d/%d", i+1, len(all.Features)), s.Name), Cause: fault}
		}
		shapes = append(shapes, s)
	}
	return shapes, nil
}

func nameOf(properties geojson.Properties) (name string) {
	for _, wanted := range [...]string{"name", "nom", "sector", "secteur"} {
		for key, value := range properties {
			if care.Fold(key) == wanted && value != nil {
				name = cmp.Or(name, strings.ReplaceAll(strings.Join(strings.Fields(fmt.Sprint(value)), " "), ";", ","))
			}
		}
	}
	return name
}

// outlineOf is nil unless the geometry has rings. A very detailed one loses what is under a few metres.
func outlineOf(g orb.Geometry) orb.MultiPolygon {
	const detailed, tolerance = 500, 3e-5
	outline, _ := g.(orb.MultiPolygon)
	if polygon, is := g.(orb.Polygon); is {
		outline = orb.MultiPolygon{polygon}
	}
	for _, polygon := range outline {
		for i, ring := range polygon {
			if len(ring) < 3 {
				return nil
			}
			if ring[0] != ring[len(ring)-1] {
				polygon[i] = append(ring, ring[0])
			}
			if len(ring) > detailed {
				polygon[i] = simplify.DouglasPeucker(tolerance).Ring(polygon[i])
			}
		}
		if len(polygon) == 0 {
			return nil
		}
	}
	return outline
}
