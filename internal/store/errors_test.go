package store

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
)

func TestARefusedStatementIsNotCalledDamage(t *testing.T) {
	c := createFilled(t, nil)
	err := wrapErr(c.path, c.conn.Exec(`nonsense`))
	if !errors.Is(err, ErrDatabase) || errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), "syntax") {
		t.Errorf("got %v; want a fault of the database, with its cause", err)
	}
}

func TestAnErrorKeepsItsCauseAndShowsTheUserOnlyItsReason(t *testing.T) {
	c := create(t, nil)

	_, _, err := Open(c.path, nil, clinics.Now)

	if !errors.Is(err, ErrInUse) || !errors.Is(err, sqlite3.BUSY) {
		t.Errorf("opening twice gives %v; want both %v and %v", err, ErrInUse, sqlite3.BUSY)
	}
	if got, want := i18n.English.Error(err), c.path+": "+ErrInUse.Error(); got != want {
		t.Errorf("the user reads %q; want %q", got, want)
	}
}

func TestAFileThatIsOutOfReachIsNotCalledLost(t *testing.T) {
	c := create(t, nil)
	c.disconnect()
	fixture.OK(t, os.Remove(c.path))

	err := c.BackUp()

	if !errors.Is(err, ErrUnreachable) || errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v; want it to match %v, and not %v", err, ErrUnreachable, fs.ErrNotExist)
	}
}
