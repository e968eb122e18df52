package ui

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/internal/store"
	"tournee/internal/workbook"
	"tournee/ui/internal/kit"
)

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
	d, err := desk.New(clinic, file, care.DateOf(w.now())+1, desk.Env{OnUI: w.onUI, Now: w.now})
	if !w.ok(err) {
		w.ok(d.Close())
		return false
	}
	w.closeDesk()
	w.desk = d
	d.OnChange = w.refresh
	d.WatchesPlans = true
	d.OnBackupFailure = func(err error) { w.tell(w.T("clinic.no_backup"), kit.Plain(w.Error(err))) }
	w.build()
	if file != nil {
		w.app.Preferences().SetString(clinicPreference, file.Path())
	}
	w.ok(d.RunMaintenance())
	if mapErr != nil {
		w.tell(w.T("atlas.not_opened"), kit.Plain(w.Error(mapErr)), kit.Plain(describe.Estimates(w.Language, &care.Board{})))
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
	clinic := planning.NewClinic()
	reading := workbook.Sample(w.Language)
	clinic.Map = desk.SampleMap()
	clinic.Edit(func(e *care.Edit) {
		importer.Apply(e, reading.List, importer.Options{Date: care.DateOf(w.now()) + 1})
	})
	w.useClinic(clinic, nil)
}

func (w *window) inSample() bool { return w.desk != nil && w.desk.File() == nil }
func (w *window) inOwn() bool    { return w.desk != nil && w.desk.File() != nil }

func (w *window) leaveSample() {
	w.closeDesk()
	w.build()
	if w.ownClinic() != "" {
		w.openClinic(w.ownClinic(), nil, nothing)
	}
}

func (w *window) chooseClinic() {
	w.chooseFile(w.T("action.open_clinic"), nil, func(path string) { w.openClinic(path, nil, nothing) })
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
		w.ask(w.T("clinic.not_opened"), 620, kit.Wrapped(kit.Plain(w.Error(err))),
			kit.CloseButton, kit.DialogButton{Label: "clinic.again", Do: func() { w.openClinic(path, key, then) }})
	}
}

func (w *window) createClinic(then func()) {
	var passphrase, folder string
	f := w.newForm(w.T("clinic.new"), kit.Plain(w.T("clinic.new_how")))
	w.addNewPassphraseFields(f, &passphrase)
	shown := widget.NewLabel(w.T("clinic.own_folder"))
	shown.Truncation = fyne.TextTruncateEllipsis
	pick := kit.NewButton(w.T("form.pick"), nil, func() {
		w.chooseFolder(w.T("clinic.where"), func(chosen string) {
			folder = chosen
			shown.SetText(chosen)
		})
	})
	f.AddField(w.T("clinic.folder"), container.NewBorder(nil, nil, nil, pick, shown), pick, nil).WithHint(w.T("hint.folder"))
	f.AfterConfirm = func() {
		file, clinic, err := store.Create(store.FreePath(w.usualPath), store.KeyOf(passphrase), w.now)
		if !w.ok(err) {
			return
		}
		if folder != "" {
			err = file.MoveTo(folder)
		}
		if w.useClinic(clinic, file) {
			then()
		}
		w.ok(err)
	}
	f.Show("clinic.create", always)
}

func (w *window) moveClinic() {
	w.chooseFolder(w.T("clinic.where"), func(folder string) {
		w.fileChanged(w.desk.File().MoveTo(folder), w.T("status.saved", "path", folder))
	})
}

func (w *window) fileChanged(err error, done string) {
	w.app.Preferences().SetString(clinicPreference, w.desk.File().Path())
	w.screens.current().refresh()
	if w.ok(err) {
		w.status.say(done)
	}
}

func (w *window) exportClinic() {
	w.chooseFolder(w.T("clinic.export_where"), func(folder string) {
		path, err := w.desk.SaveClinic(filepath.Join(folder, w.T("clinic.export_file", "date", care.DateOf(w.now()).String())), w.Language)
		if w.ok(err) {
			w.status.say(w.T("status.saved", "path", path))
		}
	})
}
