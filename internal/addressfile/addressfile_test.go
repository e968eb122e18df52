package addressfile_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/unicode"

	"tournee/internal/addressfile"
	"tournee/internal/fixture"
)

const (
	rqa = "numero_municipal,numero_municipal_suffixe,odonyme_recompose_normal,nom_municipalite,date_fin," +
		"longitude,latitude\n12,bis,Rue de l'Église,Aubry,NULL,-71.5,46.25\n"
	geoJSON = `{"type":"Feature","properties":{"number":"12 bis","street":"Rue de l'\u00c9glise","city":"Aubry",` +
		`"postcode":null},"geometry":{"type":"Point","coordinates":[-71.5,46.25]}}` + "\n"
	parcel = `{"type":"Feature","properties":{"pid":"1"},"geometry":{"type":"Polygon","coordinates":[[[0,0]]]}}`
)

func gzipped(text string) string {
	var file bytes.Buffer
	compressor := gzip.NewWriter(&file)
	fixture.Must(io.WriteString(compressor, text))
	err := compressor.Close()
	return fixture.Must(file.String(), err)
}

// zipped takes the name and the content of each file.
func zipped(namesAndContents ...string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for pair := range slices.Chunk(namesAndContents, 2) {
		fixture.Must(io.WriteString(fixture.Must(archive.Create(pair[0])), pair[1]))
	}
	err := archive.Close()
	return fixture.Must(file.String(), err)
}

func read(ctx context.Context, file string) (rows []addressfile.Row, err error) {
	source := io.NewSectionReader(strings.NewReader(file), 0, int64(len(file)))
	err = addressfile.Read(ctx, source, func(float64) {}, func(row addressfile.Row) error {
		rows = append(rows, row)
		return nil
	})
	return rows, err
}

func TestEachKindOfFileGivesTheSameRow(t *testing.T) {
	files := map[string]string{
		"RQA":     rqa,
		"gzipped": gzipped(rqa),
		"UTF-16":  fixture.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(rqa)),
		"zipped":  zipped("guide.pdf", "%PDF\x00", "rues.csv", "seqodo,nom\n1,A\n", "in/", "", "in/RQA.csv", rqa),
		"BAL": "cle_interop;commune_nom;voie_nom;numero;suffixe;position;x;y;long;lat\r\n" +
			"k;Aubry;\"Rue de l'Église\";12;bis;entrée;7;8;-71,5;46,25\r\n",
		"OpenAddresses":     "LON,LAT,NUMBER,STREET,UNIT,CITY\n-71.5,46.25,12 bis,Rue de l'Église,3,Aubry",
		"GeoJSON lines":     geoJSON,
		"GeoJSON in a zip":  zipped("parcels.geojson", parcel, "addresses.geojson.gz", gzipped(geoJSON)),
		"GeoJSON sequences": "\x1e" + geoJSON,
	}
	want := addressfile.Row{Number: "12 bis", Street: "Rue de l'Église", Town: "Aubry", At: orb.Point{-71.5, 46.25}}
	for name, file := range files {
		rows, err := read(t.Context(), file)
		if err != nil || len(rows) != 1 {
			t.Errorf("%s: got %d rows and the error %v, want one row", name, len(rows), err)
			continue
		}
		got := rows[0]
		got.Line = 0
		got.Entry = ""
		if got != want {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}

func TestABadRowSpoilsNoOther(t *testing.T) {
	files := map[string]string{
		"a stray quote":        "number,street,lon,lat\n1,\"Rue A,2,3\n5,Rue B,2,3\n",
		"a street as a whole":  "numero;voie_nom;long;lat\n99999;Le Bourg;2;3\n5;Rue B;2;3\n",
		"a line that is cut":   geoJSON + geoJSON[:50] + "\n" + geoJSON,
		"a feature of nowhere": geoJSON + `{"properties":{"number":5,"street":"B"},"geometry":null}` + "\n" + geoJSON,
	}
	for name, file := range files {
		rows := fixture.Must(read(t.Context(), file))
		for _, row := range rows {
			if row.Complete() != (row.Line != 2) {
				t.Errorf("%s: got %+v, want only line 2 to be incomplete", name, row)
			}
		}
		if last := rows[len(rows)-1].Line; last != 3 {
			t.Errorf("%s: the last row is on line %d, want 3", name, last)
		}
	}
}

func TestACellMayHoldLineBreaks(t *testing.T) {
	// The file is longer than a buffer, so that some rows straddle the end of one.
	const (
		count = 2000
		row   = "7;\"Rue des\r\nPins\";\"the \"\"blue\"\" door\r\n\r\n9;Rue Fausse;;2;3\";-71.5;46.25\r\n"
		lines = 4
	)
	file := "number;street;note;lon;lat\r\n" + strings.TrimSpace(strings.Repeat(row, count))
	rows := fixture.Must(read(t.Context(), file))
	if len(rows) != count {
		t.Fatalf("got %d rows, want %d", len(rows), count)
	}
	for i, got := range rows {
		want := addressfile.Row{Number: "7", Street: "Rue des Pins", At: orb.Point{-71.5, 46.25}, Line: 2 + lines*i}
		if got != want {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	}
}

func TestTwoStrayQuotesDoNotSwallowTheRowsBetween(t *testing.T) {
	for _, last := range []string{`9,"Rue C,2,3`, `9,Rue C,2,3"`} {
		rows := fixture.Must(read(t.Context(), "number,street,lon,lat\n1,\"Rue A,2,3\n5,Rue B,2,3\n"+last))
		if len(rows) != 3 || !rows[1].Complete() || rows[1].Street != "Rue B" {
			t.Errorf("before %s: got %+v, want three rows, with Rue B in the middle", last, rows)
		}
	}
}

func TestAFileIsRefusedWithItsCause(t *testing.T) {
	archive := zipped("RQA.csv", rqa)
	// An entry of the directory has its method ten bytes after its start. Method 9 is Deflate64.
	otherMethod := []byte(archive)
	otherMethod[strings.Index(archive, "PK\x01\x02")+10] = 9
	compressed := gzipped(rqa)

	tests := map[string]struct {
		file string
		want error
	}{
		"empty":               {"", addressfile.ErrOtherFormat},
		"a list of patients":  {"Name,Address\nIda,1 rue A\n", addressfile.ErrOtherFormat},
		"parcels":             {parcel, addressfile.ErrOtherFormat},
		"one endless line":    {strings.Repeat("x", 2<<20), addressfile.ErrOtherFormat},
		"a zip of others":     {zipped("guide.txt", "Hello"), addressfile.ErrOtherFormat},
		"a zip that is cut":   {archive[:len(archive)-30], addressfile.ErrDamaged},
		"a gzip that is cut":  {compressed[:len(compressed)-4], addressfile.ErrDamaged},
		"a gzip cut early":    {compressed[:60], addressfile.ErrDamaged},
		"another compression": {string(otherMethod), addressfile.ErrArchive},
	}
	for name, test := range tests {
		if _, err := read(t.Context(), test.file); !errors.Is(err, test.want) {
			t.Errorf("%s: got the error %v, want %v", name, err, test.want)
		}
	}
}

func TestReadingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := read(ctx, zipped("RQA.csv", rqa)); !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v, want %v", err, context.Canceled)
	}
}
