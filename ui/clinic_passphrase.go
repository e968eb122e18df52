package ui

import (
	"bytes"
	"strconv"

	"tournee/internal/i18n"
	"tournee/internal/store"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

const shortestPassphrase = 8

// askPassphrase says that the last try was wrong, if there was one.
func askPassphrase(s *session, path string, tried store.Key, then func(store.Key)) {
	var passphrase string
	f := s.newForm(s.T("clinic.locked"), kit.Quiet(path))
	d := f.Password("form.passphrase", &passphrase).WithCheck(func() error { return f.ErrorIf(passphrase == "", "cell.empty") })
	if tried != nil {
		d.ShowError(i18n.Capital(s.lang.Error(store.ErrPassphrase)))
	}
	f.AfterConfirm = func() { then(store.KeyOf(passphrase)) }
	f.Show("clinic.open", always)
}

func addNewPassphraseFields(s *session, f *form.Form, into *string) {
	var again string
	f.Password("form.new_passphrase", into).WithHint(s.T("hint.passphrase")).WithCheck(func() error {
		return f.ErrorIf(*into != "" && len([]rune(*into)) < shortestPassphrase, "form.passphrase_short", "limit", strconv.Itoa(shortestPassphrase))
	})
	f.Password("form.passphrase_again", &again).WithCheck(func() error { return f.ErrorIf(again != *into, "form.passphrases_differ") })
	f.AddRow(kit.Wrapped(kit.Caution(s.T("clinic.lost_passphrase"))))
}

func (c *clinicFiles) changePassphrase() {
	var present, passphrase string
	file := c.session.desk.File()
	f := c.session.newForm(c.session.T("form.passphrase"), kit.Plain(c.session.T("clinic.passphrase_how")))
	if file.Key() != nil {
		f.Password("form.present_passphrase", &present).WithCheck(func() error {
			return f.ErrorIf(!bytes.Equal(store.KeyOf(present), file.Key()), "form.wrong_passphrase")
		})
	}
	addNewPassphraseFields(c.session, f, &passphrase)
	f.AfterConfirm = func() { c.fileChanged(file.SetKey(store.KeyOf(passphrase)), c.session.T("status.passphrase")) }
	f.Show("common.ok", always)
}
