package ui

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/store"
	"tournee/internal/words"
	"tournee/internal/workbook"
)

const shortestPassphrase = 8

func nothing() {}

// ownClinic is the file that she last worked in, or empty if she has none yet.
func (w *window) ownClinic() string {
	if _, err := os.Stat(w.usualPath); err == nil {
		return w.app.Preferences().StringWithFallback(clinicPreference, w.usualPath)
	}
	return w.app.Preferences().String(clinicPreference)
}

// useClinic turns the window to a clinic. Without a file, it is the sample.
func (w *window) useClinic(clinic *care.Clinic, file *store.File) bool {
	var mapErr error
	if file != nil {
		mapErr = desk.OpenKeptMap(clinic, file)
	}
	d, err := desk.New(clinic, file, care.DateOf(w.now())+1, desk.Surroundings{OnUI: w.onUI, Now: w.now})
	if !w.report(err) {
		w.report(d.Close())
		return false
	}
	w.closeDesk()
	w.desk, d.OnChange = d, w.refresh
	d.OnBackupFailure = func(err error) { w.tell(w.Say("clinic.no_backup"), plain(w.Error(err))) }
	if w.build(); file != nil {
		w.app.Preferences().SetString(clinicPreference, file.Path())
	}
	w.report(d.Tend())
	if mapErr != nil {
		w.tell(w.Say("atlas.not_opened"), plain(w.Error(mapErr)), plain(w.Estimates(&care.Board{})))
	}
	return true
}

func (w *window) closeDesk() {
	if w.desk == nil {
		return
	}
	if err := w.desk.Close(); err != nil {
		w.desk.OnBackupFailure(err)
	}
	w.desk, w.screens = nil, nil
}

func (w *window) openSample() {
	clinic, reading := care.NewClinic(), workbook.Sample(w.Language)
	clinic.Map = desk.SampleMap()
	clinic.Edit(func(e *care.Edit) { e.Import(reading.List, care.Intake{Date: care.DateOf(w.now()) + 1}) })
	w.useClinic(clinic, nil)
}

func (w *window) inSample() bool { return w.desk != nil && w.desk.File() == nil }
func (w *window) inOwn() bool    { return w.desk != nil && w.desk.File() != nil }

func (w *window) leaveSample() {
	w.closeDesk()
	if w.build(); w.ownClinic() != "" {
		w.openClinic(w.ownClinic(), nil, nothing)
	}
}

func (w *window) chooseClinic() {
	w.chooseFile(w.Say("action.open_clinic"), nil, func(path string) { w.openClinic(path, nil, nothing) })
}

// openClinic asks for what it lacks, and runs then once the clinic is in the window.
func (w *window) openClinic(path string, key store.Key, then func()) {
	if w.inOwn() && w.desk.File().Path() == path {
		then()
		return
	}
	file, clinic, err := store.Open(path, key, w.now)
	switch {
	case err == nil:
		if w.useClinic(clinic, file) {
			then()
		}
	case errors.Is(err, store.ErrPassphrase):
		w.askPassphrase(path, key, func(key store.Key) { w.openClinic(path, key, then) })
	case errors.Is(err, store.ErrDamaged), errors.Is(err, fs.ErrNotExist) && len(store.Backups(path)) > 0:
		w.offerBackup(path, key, err, then)
	default:
		w.ask(w.Say("clinic.not_opened"), 620, wrapped(plain(w.Error(err))),
			answer{label: "common.close"}, answer{"clinic.again", func() { w.openClinic(path, key, then) }})
	}
}

// askPassphrase says that the last try was wrong, if there was one.
func (w *window) askPassphrase(path string, tried store.Key, then func(store.Key)) {
	var passphrase string
	f := w.newForm(w.Say("clinic.locked"), quiet(path))
	d := f.secret("form.passphrase", &passphrase).checked(func() error { return f.faultIf(passphrase == "", "cell.empty") })
	if tried != nil {
		d.blame(words.Capital(w.Error(store.ErrPassphrase)))
	}
	f.then = func() { then(store.KeyOf(passphrase)) }
	f.show("clinic.open", always)
}

func (w *window) offerBackup(path string, key store.Key, cause error, then func()) {
	backup, err := store.LastGood(path, key)
	switch {
	case errors.Is(err, store.ErrPassphrase):
		w.askPassphrase(path, key, func(key store.Key) { w.offerBackup(path, key, cause, then) })
	case err != nil:
		w.tell(w.Say("clinic.not_opened"), plain(w.Error(cause)), plain(words.Capital(w.Error(store.ErrNoBackup))))
	default:
		w.ask(w.Say("clinic.not_opened"), 620, wrapped(plain(w.Error(cause)), strong(w.Say("clinic.last_good", "moment", w.Moment(backup.At))), plain(w.Say("clinic.set_aside"))),
			answer{label: "common.cancel"}, answer{"clinic.restore", func() { w.restore(path, backup, key, then) }})
	}
}

func (w *window) restore(path string, backup store.Backup, key store.Key, then func()) {
	if w.report(store.Restore(path, backup, key, w.now)) {
		w.openClinic(path, key, then)
		w.status.say(w.Say("status.restored", "moment", w.Moment(backup.At)))
	}
}

func (w *window) showBackups() {
	file := w.desk.File()
	path, key := file.Path(), file.Key()
	var options []option[store.Backup]
	for _, b := range store.Backups(path) {
		options = append(options, option[store.Backup]{b, words.Line(w.Moment(b.At), w.Say("occasion."+words.Key(b.Occasion)))})
	}
	var backup store.Backup
	f := w.newForm(w.Say("clinic.backups_title"), plain(w.Say("clinic.backups_how")))
	f.rows.Add(padded(4, 6, container.NewHBox(newButton(w.Say("clinic.back_up"), nil, func() {
		if f.close(); w.report(file.BackUp()) {
			w.build()
			w.status.say(w.Say("status.backed_up"))
		}
	}))))
	choice(f, "clinic.go_back_to", &backup, options).hinted(w.Say("hint.restore")).checked(func() error {
		if err := backup.Check(key); err != nil {
			return errors.New(w.Error(errors.Unwrap(err)))
		}
		return nil
	})
	f.then = func() {
		w.closeDesk()
		w.build()
		w.restore(path, backup, key, nothing)
	}
	f.show("clinic.restore", always)
}

func (f *form) newPassphrase(into *string) {
	var again string
	f.secret("form.new_passphrase", into).hinted(f.Say("hint.passphrase")).checked(func() error {
		return f.faultIf(*into != "" && len([]rune(*into)) < shortestPassphrase, "form.passphrase_short", "limit", strconv.Itoa(shortestPassphrase))
	})
	f.secret("form.passphrase_again", &again).checked(func() error { return f.faultIf(again != *into, "form.passphrases_differ") })
	f.rows.Add(wrapped(caution(f.Say("clinic.lost_passphrase"))))
}

func (w *window) createClinic(then func()) {
	var passphrase, folder string
	f := w.newForm(w.Say("clinic.new"), plain(w.Say("clinic.new_how")))
	f.newPassphrase(&passphrase)
	shown := widget.NewLabel(w.Say("clinic.own_folder"))
	shown.Truncation = fyne.TextTruncateEllipsis
	pick := newButton(w.Say("form.pick"), nil, func() {
		w.chooseFolder(w.Say("clinic.where"), func(chosen string) {
			folder = chosen
			shown.SetText(chosen)
		})
	})
	f.add(w.Say("clinic.folder"), container.NewBorder(nil, nil, nil, pick, shown), pick, func() error { return nil }).hinted(w.Say("hint.folder"))
	f.then = func() {
		file, clinic, err := store.Create(store.FreePath(w.usualPath), store.KeyOf(passphrase), w.now)
		if !w.report(err) {
			return
		}
		if folder != "" {
			err = file.MoveTo(folder)
		}
		if w.useClinic(clinic, file) {
			then()
		}
		w.report(err)
	}
	f.show("clinic.create", always)
}

func (w *window) changePassphrase() {
	var present, passphrase string
	file, f := w.desk.File(), w.newForm(w.Say("form.passphrase"), plain(w.Say("clinic.passphrase_how")))
	if file.Key() != nil {
		f.secret("form.present_passphrase", &present).checked(func() error {
			return f.faultIf(!bytes.Equal(store.KeyOf(present), file.Key()), "form.wrong_passphrase")
		})
	}
	f.newPassphrase(&passphrase)
	f.then = func() { w.fileChanged(file.SetKey(store.KeyOf(passphrase)), w.Say("status.passphrase")) }
	f.show("common.ok", always)
}

func (w *window) moveClinic() {
	w.chooseFolder(w.Say("clinic.where"), func(folder string) {
		w.fileChanged(w.desk.File().MoveTo(folder), w.Say("status.saved", "path", folder))
	})
}

func (w *window) fileChanged(err error, done string) {
	w.app.Preferences().SetString(clinicPreference, w.desk.File().Path())
	if w.screens.current().refresh(); w.report(err) {
		w.status.say(done)
	}
}

func (w *window) exportClinic() {
	w.chooseFolder(w.Say("clinic.export_where"), func(folder string) {
		path, err := w.desk.SaveClinic(filepath.Join(folder, w.Say("clinic.export_file", "date", care.DateOf(w.now()).String())), w.Language)
		if w.report(err) {
			w.status.say(w.Say("status.saved", "path", path))
		}
	})
}
