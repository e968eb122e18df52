package atlas

import (
	"bytes"
	"encoding/json"
	"errors"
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

// The reasons why a file gives no sectors.
const (
	ErrNotShapes    i18n.LocalizedError = "atlas.not_shapes"
	ErrShapeUnnamed i18n.LocalizedError = "atlas.shape_unnamed"
	ErrShapeFar     i18n.LocalizedError = "atlas.shape_far"
	ErrShapesLarge  i18n.LocalizedError = "atlas.shapes_large"
)

// The limits of a file of sectors. The message of [ErrShapesLarge] repeats them.
const (
	maxShapeBytes = 10 << 20
	maxShapes     = 100
)

// WriteShapes writes a GeoJSON feature for each sector, with its name.
func WriteShapes(w io.Writer, shapes []care.Shape) error {
	collection := geojson.NewFeatureCollection()
	for _, s := range shapes {
		feature := geojson.NewFeature(s.Outline)
		if len(s.Outline) == 1 {
			feature.Geometry = s.Outline[0]
		}
		feature.Properties["name"] = s.Name
		collection.Append(feature)
	}
	return json.NewEncoder(w).Encode(collection)
}

// ReadShapes reads a GeoJSON collection of polygons. Each must have a name, and lie within
// [care.FarthestMetres] of the clinic.
func ReadShapes(r io.Reader, clinic orb.Point) ([]care.Shape, error) {
	features, err := readFeatures(r)
	if err != nil {
		return nil, err
	}

	var shapes []care.Shape
	for i, feature := range features {
		s := care.Shape{Name: shapeName(feature.Properties), Outline: outlineOf(feature.Geometry)}
		if err := checkShape(s, clinic); err != nil {
			position := fmt.Sprintf("%d/%d", i+1, len(features))
			return nil, i18n.At{Where: i18n.Line(position, s.Name), Cause: err}
		}
		shapes = append(shapes, s)
	}
	return shapes, nil
}

func readFeatures(r io.Reader) ([]*geojson.Feature, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxShapeBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxShapeBytes {
		return nil, ErrShapesLarge
	}

	collection, err := geojson.UnmarshalFeatureCollection(bytes.TrimPrefix(data, []byte("\ufeff")))
	switch {
	case err != nil:
		return nil, errors.Join(ErrNotShapes, err)
	case len(collection.Features) == 0 || slices.Contains(collection.Features, nil):
		return nil, ErrNotShapes
	case len(collection.Features) > maxShapes:
		return nil, ErrShapesLarge
	}
	return collection.Features, nil
}

func checkShape(s care.Shape, clinic orb.Point) error {
	switch {
	case len(s.Outline) == 0:
		return ErrNotShapes
	case care.Fold(s.Name) == "":
		return ErrShapeUnnamed
	case !squareAround(clinic, care.FarthestMetres).Contains(s.Outline.Bound().Center()):
		return ErrShapeFar
	}
	return nil
}

// shapeName returns a feature's name on one line. Semicolons, which separate sectors in a workbook, become commas.
func shapeName(properties geojson.Properties) string {
	for _, wanted := range [...]string{"name", "nom", "sector", "secteur"} {
		for key, value := range properties {
			if care.Fold(key) != wanted || value == nil {
				continue
			}
			if name := strings.Join(strings.Fields(fmt.Sprint(value)), " "); name != "" {
				return strings.ReplaceAll(name, ";", ",")
			}
		}
	}
	return ""
}

// outlineOf returns a geometry's polygons with their rings closed, or nil unless it is made of valid polygons.
// A ring with very many points is simplified.
func outlineOf(g orb.Geometry) orb.MultiPolygon {
	const (
		maxPoints = 500
		tolerance = 3e-5 // degrees, or about 3 m
	)
	outline, _ := g.(orb.MultiPolygon)
	if polygon, ok := g.(orb.Polygon); ok {
		outline = orb.MultiPolygon{polygon}
	}

	for _, polygon := range outline {
		if len(polygon) == 0 {
			return nil
		}
		for i, ring := range polygon {
			if len(ring) < 3 {
				return nil
			}
			if ring[0] != ring[len(ring)-1] {
				polygon[i] = append(ring, ring[0])
			}
			if len(ring) > maxPoints {
				polygon[i] = simplify.DouglasPeucker(tolerance).Ring(polygon[i])
			}
		}
	}
	return outline
}
