package ui

import (
	"errors"

	"fyne.io/fyne/v2/container"

	"tournee/internal/i18n"
	"tournee/internal/store"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

func (w *window) offerBackup(path string, key store.Key, cause error, then func()) {
	backup, err := store.LastGood(path, key)
	switch {
	case errors.Is(err, store.ErrPassphrase):
		w.askPassphrase(path, key, func(key store.Key) { w.offerBackup(path, key, cause, then) })
	case err != nil:
		w.tell(w.T("clinic.not_opened"), kit.Plain(w.Error(cause)), kit.Plain(i18n.Capital(w.Error(store.ErrNoBackup))))
	default:
		w.ask(w.T("clinic.not_opened"), 620, kit.Wrapped(kit.Plain(w.Error(cause)), kit.Strong(w.T("clinic.last_good", "moment", w.Moment(backup.At))), kit.Plain(w.T("clinic.set_aside"))),
			kit.CancelButton, kit.DialogButton{Label: "clinic.restore", Do: func() { w.restore(path, backup, key, then) }})
	}
}

func (w *window) restore(path string, backup store.Backup, key store.Key, then func()) {
	if w.ok(store.Restore(path, backup, key, w.now)) {
		w.openClinic(path, key, then)
		w.status.say(w.T("status.restored", "moment", w.Moment(backup.At)))
	}
}

func (w *window) showBackups() {
	file := w.desk.File()
	path := file.Path()
	key := file.Key()
	var options []form.Option[store.Backup]
	for _, b := range store.Backups(path) {
		options = append(options, form.Option[store.Backup]{Value: b, Name: i18n.Line(w.Moment(b.At), w.T("occasion."+i18n.Key(b.Occasion)))})
	}
	var backup store.Backup
	f := w.newForm(w.T("clinic.backups_title"), kit.Plain(w.T("clinic.backups_how")))
	f.AddRow(kit.Padded(4, 6, container.NewHBox(kit.NewButton(w.T("clinic.back_up"), nil, func() {
		f.Close()
		if w.ok(file.BackUp()) {
			w.build()
			w.status.say(w.T("status.backed_up"))
		}
	}))))
	form.Dropdown(f, "clinic.go_back_to", &backup, options).WithHint(w.T("hint.restore")).WithCheck(func() error {
		if err := backup.Check(key); err != nil {
			return errors.New(w.Error(errors.Unwrap(err)))
		}
		return nil
	})
	f.AfterConfirm = func() {
		w.closeDesk()
		w.build()
		w.restore(path, backup, key, nothing)
	}
	f.Show("clinic.restore", always)
}
