package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

var writeFixture = flag.Bool("write-fixture", false, "write the fixture of the present format, if it has none")

const fixturePassphrase = "été 1"

// fixturePath names the clinic of a released format, or its dump.
func fixturePath(version int64, extension string) string {
	return fmt.Sprint("testdata/format-", version, extension)
}

// copyFixture copies the fixture of a format, encrypted with another key or with none.
func copyFixture(t *testing.T, version int64, key Key) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "old"+Extension)
	source := readBytes(fixturePath(version, Extension))
	fixture.OK(t, WriteFile(path, func(w io.Writer) error {
		return reencrypt(w, bytes.NewReader(source), KeyOf(fixturePassphrase), key)
	}))
	return path
}

// firstLoss names the first value of a JSON dump that a later dump lacks or has changed, or gives "". The later one may
// have more keys, and more items at its top level.
func firstLoss(path string, want, got any) string {
	switch want := want.(type) {
	case map[string]any:
		got, _ := got.(map[string]any)
		for key := range want {
			if where := firstLoss(path+"/"+key, want[key], got[key]); where != "" {
				return where
			}
		}
	case []any:
		got, _ := got.([]any)
		if len(got) < len(want) || len(got) > len(want) && path != "" {
			return fmt.Sprintf("%s has %d items, not %d", path, len(got), len(want))
		}
		for i := range want {
			if where := firstLoss(fmt.Sprint(path, "/", i), want[i], got[i]); where != "" {
				return where
			}
		}
	default:
		if !reflect.DeepEqual(want, got) {
			return fmt.Sprintf("%s is %v, not %v", path, got, want)
		}
	}
	return ""
}

func (c testClinic) checkHoldsFixture(version int64) {
	c.t.Helper()
	var want, got any
	fixture.OK(c.t, json.Unmarshal(readBytes(fixturePath(version, ".json")), &want))
	fixture.OK(c.t, json.Unmarshal([]byte(clinics.Dump(c.clinic)), &got))

	if loss := firstLoss("", want, got); loss != "" {
		c.t.Errorf("format %d does not open whole: %s", version, loss)
	}
	if _, current := c.clinic.AsPrinted(clinics.Date); !current {
		c.t.Errorf("in format %d the day differs from its printing; want it unchanged", version)
	}
}

// The fixtures are never rewritten: each later release must open them, with all that their dumps say.
func TestEachReleasedFormatOpensWhole(t *testing.T) {
	if path := fixturePath(formatVersion(), Extension); *writeFixture && !Exists(path) {
		c := createFilled(t, KeyOf(fixturePassphrase))
		fixture.OK(t, copyFile(c.path, path, ownerOnly()))
		fixture.OK(t, os.WriteFile(fixturePath(formatVersion(), ".json"), []byte(clinics.Dump(c.clinic)), 0o644))
	}

	typedOnAMac := KeyOf("e\u0301te\u0301 1")
	for version := int64(1); version <= formatVersion(); version++ {
		t.Run(fmt.Sprint("format ", version, " as it is"), func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "old")
			fixture.OK(t, copyFile(fixturePath(version, Extension), path, ownerOnly()))
			open(t, path, typedOnAMac).checkHoldsFixture(version)
		})
		t.Run(fmt.Sprint("format ", version, " without a passphrase"), func(t *testing.T) {
			open(t, copyFixture(t, version, nil), nil).checkHoldsFixture(version)
		})
	}
}

func TestFormat1GetsTheUsualVisitingHours(t *testing.T) {
	settings := open(t, copyFixture(t, 1, nil), nil).clinic.Settings

	want := care.DefaultVisitingHours
	if got := settings.VisitingHours; got != want {
		t.Errorf("the hours are %v; want %v", got, want)
	}
	if got := settings.LastImported.VisitingHours; got != want {
		t.Errorf("the hours of the last import are %v; want %v", got, want)
	}
}

func TestFormat1GetsTheUsualCaution(t *testing.T) {
	settings := open(t, copyFixture(t, 1, nil), nil).clinic.Settings

	want := care.DefaultSettings()
	copies := map[string]*care.Settings{"the clinic": &settings, "the last import": settings.LastImported}
	for name, got := range copies {
		if got.Caution != want.Caution || got.Variation != want.Variation {
			t.Errorf("%s has the caution %d and the variation %v; want those of a new clinic",
				name, got.Caution, got.Variation)
		}
	}
}

// addMigration makes the program one format newer, by some SQL, until the returned function is called.
func addMigration(sql string) (remove func()) {
	released := migrations
	migrations = append(slices.Clone(released), func(conn *sqlite3.Conn) error { return conn.Exec(sql) })
	return func() { migrations = released }
}

func TestAFaultyMigrationIsNotCalledDamageAndChangesNothing(t *testing.T) {
	for name, sql := range map[string]string{
		"bad SQL":          `DELETE FROM records; nonsense`,
		"a table lost":     `DROP TABLE records`,
		"a wrong checksum": `UPDATE records SET checksum = 0`,
	} {
		t.Run(name, func(t *testing.T) {
			c := createFilled(t, nil)
			c.disconnect()
			t.Cleanup(addMigration(sql))

			checkRefused(t, c.path, nil, ErrUpgrade)

			if _, _, err := Open(c.path, nil, clinics.Now); errors.Is(err, ErrDamaged) {
				t.Errorf("got %v; want an error that does not pass for damage", err)
			}
		})
	}
}

func TestAnUpgradeComesAfterABackupAndShutsOutOlderPrograms(t *testing.T) {
	c := createFilled(t, nil)
	c.disconnect()
	removeMigration := addMigration(`CREATE TABLE more (x)`)
	defer removeMigration()
	c.checkReopens()
	removeMigration()

	checkRefused(t, c.path, nil, ErrNewer)
	if backup := fixture.Must(LastGood(c.path, nil)); backup.Occasion != BeforeUpgrade {
		t.Errorf("the last backup is %+v; want the one from before the upgrade", backup)
	}
}

func TestDamageToAnOldFileIsStillCalledDamage(t *testing.T) {
	for name, sql := range map[string]string{
		"a record": `UPDATE records SET checksum = 0 WHERE kind = 'patient'`,
		"a table":  `ALTER TABLE records RENAME COLUMN document TO documemt`,
	} {
		t.Run(name, func(t *testing.T) {
			path := copyFixture(t, 1, nil)
			tamper(t, path, sql)
			checkRefused(t, path, nil, ErrDamaged)
		})
	}
}
