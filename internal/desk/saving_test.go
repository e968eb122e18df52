package desk_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/store"
)

func TestUndoIsSavedTooAndTheSameListChangesNothingAfterARestart(t *testing.T) {
	d := savedDesk(t)
	want := d.dump()
	d.do(removeFirstNurse)
	fixture.OK(t, d.Undo())

	d = d.restart()
	d.importSample()

	d.checkClinic("after the restart and the import", want)
	d.checkNextUndo("")
}

func TestAChangeThatCannotBeSavedIsNotMade(t *testing.T) {
	d := savedDesk(t)
	want := d.dump()
	board := d.Board()
	fixture.OK(t, os.RemoveAll(filepath.Dir(d.File().Path())))
	command := desk.Command{Name: "command.visit", Edit: removeFirstNurse}

	for _, tc := range []struct {
		name   string
		change func() error
	}{
		{name: "Do", change: func() error { return d.Do(command) }},
		{name: "Undo", change: d.Undo},
	} {
		t.Run(tc.name, func(t *testing.T) {
			d := d.in(t)

			err := tc.change()

			if _, notSaved := errors.AsType[i18n.NotSaved](err); !notSaved {
				t.Errorf("got the error %v; want a NotSaved", err)
			}
			if d.Board() != board {
				t.Error("the desk shows another board; want the one from before")
			}
			d.checkClinic("after the failure", want)
			d.checkNextUndo("command.plan")
		})
	}
}

func TestARestoreBringsBackTheDaysThatAWrongClockErased(t *testing.T) {
	d := savedDesk(t)
	fixture.OK(t, d.KeepDays(false, 12))
	fixture.OK(t, d.File().BackUp())
	path := d.File().Path()
	backup := store.Backups(path)[0]

	d.setClock(date+3650, 9)
	d.goTo(date)
	fixture.OK(t, d.RunMaintenance())
	fixture.OK(t, d.Close())
	if d.Clinic().Planned(date) {
		t.Error("ten years on, the day is still planned; want it erased")
	}

	fixture.OK(t, store.Restore(path, backup, nil, clinics.Now))

	file, restored, err := store.Open(path, nil, clinics.Now)
	fixture.OK(t, err)
	fixture.OK(t, file.Close())
	if !restored.Planned(date) {
		t.Error("after the restore, the day has no plan; want it back")
	}
}
