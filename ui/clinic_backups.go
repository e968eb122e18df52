package ui

import (
	"errors"

	"fyne.io/fyne/v2/container"

	"tournee/internal/i18n"
	"tournee/internal/store"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

func (c *clinicFiles) offerBackup(path string, key store.Key, cause error, then func()) {
	backup, err := store.LastGood(path, key)
	switch {
	case errors.Is(err, store.ErrPassphrase):
		askPassphrase(c.session, path, key, func(key store.Key) { c.offerBackup(path, key, cause, then) })
	case err != nil:
		c.session.tell(c.session.T("clinic.not_opened"), kit.Plain(c.session.lang.Error(cause)), kit.Plain(i18n.Capital(c.session.lang.Error(store.ErrNoBackup))))
	default:
		c.session.ask(c.session.T("clinic.not_opened"), 620, kit.Wrapped(kit.Plain(c.session.lang.Error(cause)), kit.Strong(c.session.T("clinic.last_good", "moment", c.session.lang.Moment(backup.At))), kit.Plain(c.session.T("clinic.set_aside"))),
			kit.CancelButton, kit.DialogButton{Label: "clinic.restore", Do: func() { c.restore(path, backup, key, then) }})
	}
}

func (c *clinicFiles) restore(path string, backup store.Backup, key store.Key, then func()) {
	if c.session.ok(store.Restore(path, backup, key, c.session.env.now)) {
		c.openClinic(path, key, then)
		c.session.status.say(c.session.T("status.restored", "moment", c.session.lang.Moment(backup.At)))
	}
}

func (c *clinicFiles) showBackups() {
	file := c.session.desk.File()
	path := file.Path()
	key := file.Key()
	var options []form.Option[store.Backup]
	for _, b := range store.Backups(path) {
		options = append(options, form.Option[store.Backup]{Value: b, Name: i18n.Line(c.session.lang.Moment(b.At), c.session.T("occasion."+i18n.Key(b.Occasion)))})
	}
	var backup store.Backup
	f := c.session.newForm(c.session.T("clinic.backups_title"), kit.Plain(c.session.T("clinic.backups_how")))
	f.AddRow(kit.Padded(4, 6, container.NewHBox(kit.NewButton(c.session.T("clinic.back_up"), nil, func() {
		f.Close()
		if c.session.ok(file.BackUp()) {
			c.rebuildWindow()
			c.session.status.say(c.session.T("status.backed_up"))
		}
	}))))
	form.Dropdown(f, "clinic.go_back_to", &backup, options).WithHint(c.session.T("hint.restore")).WithCheck(func() error {
		if err := backup.Check(key); err != nil {
			return errors.New(c.session.lang.Error(errors.Unwrap(err)))
		}
		return nil
	})
	f.AfterConfirm = func() {
		c.closeDesk()
		c.rebuildWindow()
		c.restore(path, backup, key, nothing)
	}
	f.Show("clinic.restore", always)
}
