package atlas_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/fixture"
)

var triangle = care.Shape{Name: "Nord", Outline: orb.MultiPolygon{{{at(0, 0), at(9, 0), at(0, 9), at(0, 0)}}}}

func geoJSONOf(t *testing.T, shape care.Shape) string {
	t.Helper()
	var file strings.Builder
	fixture.OK(t, atlas.WriteShapes(&file, []care.Shape{shape}))
	return file.String()
}

func TestASectorSurvivesGeoJSON(t *testing.T) {
	got := fixture.Must(atlas.ReadShapes(strings.NewReader(geoJSONOf(t, triangle)), at(0, 0)))
	if len(got) != 1 || got[0].Name != triangle.Name || !got[0].Outline.Equal(triangle.Outline) {
		t.Errorf("got %+v, want only %+v", got, triangle)
	}
}

func TestGeoJSONThatGivesNoSectorsSaysWhy(t *testing.T) {
	good := geoJSONOf(t, triangle)
	tests := []struct {
		name string
		file string
		want error
	}{
		{name: "not a collection", file: "[]", want: atlas.ErrNotShapes},
		{name: "no name", file: strings.Replace(good, `"name"`, `"id"`, 1), want: atlas.ErrShapeUnnamed},
		{name: "far away", file: strings.ReplaceAll(good, "-71", "71"), want: atlas.ErrShapeFar},
		{
			name: "no geometry",
			file: `{"type":"FeatureCollection","features":[{"type":"Feature","geometry":null}]}`,
			want: atlas.ErrNotShapes,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if _, err := atlas.ReadShapes(strings.NewReader(test.file), at(0, 0)); !errors.Is(err, test.want) {
				t.Errorf("got error %v, want %v", err, test.want)
			}
		})
	}
}
