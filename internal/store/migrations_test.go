package store

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

var writeFixture = flag.Bool("write-fixture", false, "write the fixture of the present format, if it has none")

const (
	fixturePassphrase = "été 1"
	stallVariable     = "TOURNEE_TEST_STALL"
	onlyOpenVariable  = "TOURNEE_TEST_ONLY_OPEN"
)

// released copies the fixture of a format, encrypted with another key or with none.
func released(t *testing.T, version int64, key Key) string {
	path := filepath.Join(t.TempDir(), "old"+Extension)
	source := fixture.Must(os.ReadFile(fmt.Sprint("testdata/format-", version, Extension)))
	fixture.OK(t, WriteFile(path, func(w io.Writer) error {
		return recode(w, bytes.NewReader(source), KeyOf(fixturePassphrase), key)
	}))
	return path
}

// lost names the first value of a dump that a later one lacks or has changed. The later one may have more keys.
func lost(path string, want, got any) string {
	switch want := want.(type) {
	case map[string]any:
		got, _ := got.(map[string]any)
		for key := range want {
			if where := lost(path+"/"+key, want[key], got[key]); where != "" {
				return where
			}
		}
	case []any:
		got, _ := got.([]any)
		if len(got) < len(want) || len(got) > len(want) && path != "" {
			return fmt.Sprintf("%s has %d items, not %d", path, len(got), len(want))
		}
		for i := range want {
			if where := lost(fmt.Sprint(path, "/", i), want[i], got[i]); where != "" {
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

func (k kept) holdsTheFixtureOf(version int64) {
	k.t.Helper()
	var want, got any
	fixture.OK(k.t, json.Unmarshal(fixture.Must(os.ReadFile(fmt.Sprint("testdata/format-", version, ".json"))), &want))
	fixture.OK(k.t, json.Unmarshal([]byte(clinics.Dump(k.clinic)), &got))
	if where := lost("", want, got); where != "" {
		k.t.Errorf("format %d does not open whole: %s", version, where)
	}
	if _, standing := k.clinic.AsPrinted(clinics.Date); !standing {
		k.t.Errorf("in format %d the printed day no longer stands", version)
	}
}

// The fixtures are never rewritten: each later release must open them, with all that their dumps say.
func TestEachReleasedFormatOpensWhole(t *testing.T) {
	if name := fmt.Sprint("testdata/format-", formatVersion()); *writeFixture && !Exists(name+Extension) {
		k := filled(t, KeyOf(fixturePassphrase))
		fixture.OK(t, copyFile(k.path, name+Extension, ownerOnly()))
		fixture.OK(t, os.WriteFile(name+".json", []byte(clinics.Dump(k.clinic)), 0o644))
	}
	typedOnAMac := KeyOf("e\u0301te\u0301 1")
	for version := int64(1); version <= formatVersion(); version++ {
		t.Run(fmt.Sprint("format ", version, " as it is"), func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "old")
			fixture.OK(t, copyFile(fmt.Sprint("testdata/format-", version, Extension), path, ownerOnly()))
			open(t, path, typedOnAMac).holdsTheFixtureOf(version)
		})
		t.Run(fmt.Sprint("format ", version, " without a passphrase"), func(t *testing.T) {
			open(t, released(t, version, nil), nil).holdsTheFixtureOf(version)
		})
	}
}

func TestFormat1GetsTheUsualVisitingHours(t *testing.T) {
	settings := open(t, released(t, 1, nil), nil).clinic.Settings
	if want := care.DefaultVisitingHours; settings.VisitingHours != want || settings.LastImported.VisitingHours != want {
		t.Errorf("the hours are %v, and as listed %v; want %v", settings.VisitingHours, settings.LastImported.VisitingHours, want)
	}
}

// stallInMigration has the program stop for good in the middle of an upgrade, with its pages on the disk.
func stallInMigration() {
	last := len(migrations) - 1
	step := migrations[last]
	migrations[last] = func(conn *sqlite3.Conn) error {
		if err := errors.Join(step(conn), conn.CacheFlush()); err != nil {
			return err
		}
		fmt.Println("migrating")
		time.Sleep(time.Hour)
		return nil
	}
}

func TestAKillInTheMiddleOfTheUpgradeLosesNothing(t *testing.T) {
	for name, key := range map[string]Key{"plain": nil, "encrypted": testKey} {
		t.Run(name, func(t *testing.T) {
			path := released(t, 1, key)
			before := fixture.Must(os.ReadFile(path))
			victim := exec.Command(os.Args[0])
			victim.Env = append(os.Environ(), victimVariable+"="+path, stallVariable+"=1")
			output := bufio.NewReader(fixture.Must(victim.StdoutPipe()))
			fixture.OK(t, victim.Start())
			fixture.Contains(t, fixture.Must(output.ReadString('\n')), "migrating")
			fixture.OK(t, victim.Process.Kill())
			_ = victim.Wait()
			if bytes.Equal(before, fixture.Must(os.ReadFile(path))) {
				t.Fatal("the kill came before anything was written")
			}

			open(t, path, key).holdsTheFixtureOf(1)
		})
	}
}

func TestAKillAtAnyMomentOfTheFirstOpeningLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for name, key := range map[string]Key{"plain": nil, "encrypted": testKey} {
		t.Run(name, func(t *testing.T) {
			old := fixture.Must(os.ReadFile(released(t, 1, key)))
			for range 25 {
				path := filepath.Join(t.TempDir(), "old")
				fixture.OK(t, os.WriteFile(path, old, 0o600))
				victim := exec.Command(os.Args[0])
				victim.Env = append(os.Environ(), victimVariable+"="+path, onlyOpenVariable+"=1")
				output := bufio.NewReader(fixture.Must(victim.StdoutPipe()))
				fixture.OK(t, victim.Start())
				fixture.Must(output.ReadString('\n'))
				time.Sleep(time.Duration(random.IntN(15_000)) * time.Microsecond)
				_ = victim.Process.Kill() // it may have ended
				_ = victim.Wait()

				k := open(t, path, key)
				k.holdsTheFixtureOf(1)
				k.disconnect()
			}
		})
	}
}

func TestAFaultyMigrationIsNotCalledDamageAndChangesNothing(t *testing.T) {
	sound := migrations
	defer func() { migrations = sound }()
	for name, sql := range map[string]string{
		"bad SQL":          `DELETE FROM records; nonsense`,
		"a table lost":     `DROP TABLE records`,
		"a wrong checksum": `UPDATE records SET checksum = 0`,
	} {
		t.Run(name, func(t *testing.T) {
			migrations = sound
			k := filled(t, nil)
			k.disconnect()
			migrations = append(slices.Clone(sound), func(c *sqlite3.Conn) error { return c.Exec(sql) })

			refused(t, k.path, nil, ErrUpgrade)

			if _, _, err := Open(k.path, nil, clinics.Now); errors.Is(err, ErrDamaged) {
				t.Errorf("got %v, which passes for damage", err)
			}
		})
	}
}

func TestAnUpgradeComesAfterABackupAndShutsOutOlderPrograms(t *testing.T) {
	k := filled(t, nil)
	sound := migrations
	k.disconnect()
	defer func() { migrations = sound }()
	migrations = append(slices.Clone(sound), func(c *sqlite3.Conn) error { return c.Exec(`CREATE TABLE more (x)`) })
	k.reopensWhole()
	migrations = sound

	refused(t, k.path, nil, ErrNewer)
	if backup := fixture.Must(LastGood(k.path, nil)); backup.Occasion != BeforeUpgrade {
		t.Errorf("the last backup is %+v; want the one from before the upgrade", backup)
	}
}

func TestDamageToAnOldFileIsStillCalledDamage(t *testing.T) {
	for name, sql := range map[string]string{
		"a record": `UPDATE records SET checksum = 0 WHERE kind = 'patient'`,
		"a table":  `ALTER TABLE records RENAME COLUMN document TO documemt`,
	} {
		t.Run(name, func(t *testing.T) {
			path := released(t, 1, nil)
			tamper(t, path, sql)
			refused(t, path, nil, ErrDamaged)
		})
	}
}

func TestARefusedStatementIsNotCalledDamage(t *testing.T) {
	k := filled(t, nil)
	err := about(k.path, k.conn.Exec(`nonsense`))
	if !errors.Is(err, ErrDatabase) || errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), "syntax") {
		t.Errorf("got %v; want a fault of the database, with its cause", err)
	}
}
