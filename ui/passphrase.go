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
func (w *window) askPassphrase(path string, tried store.Key, then func(store.Key)) {
	var passphrase string
	f := w.newForm(w.T("clinic.locked"), kit.Quiet(path))
	d := f.Password("form.passphrase", &passphrase).WithCheck(func() error { return f.ErrorIf(passphrase == "", "cell.empty") })
	if tried != nil {
		d.ShowError(i18n.Capital(w.Error(store.ErrPassphrase)))
	}
	f.AfterConfirm = func() { then(store.KeyOf(passphrase)) }
	f.Show("clinic.open", always)
}

func (w *window) addNewPassphraseFields(f *form.Form, into *string) {
	var again string
	f.Password("form.new_passphrase", into).WithHint(w.T("hint.passphrase")).WithCheck(func() error {
		return f.ErrorIf(*into != "" && len([]rune(*into)) < shortestPassphrase, "form.passphrase_short", "limit", strconv.Itoa(shortestPassphrase))
	})
	f.Password("form.passphrase_again", &again).WithCheck(func() error { return f.ErrorIf(again != *into, "form.passphrases_differ") })
	f.AddRow(kit.Wrapped(kit.Caution(w.T("clinic.lost_passphrase"))))
}

func (w *window) changePassphrase() {
	var present, passphrase string
	file := w.desk.File()
	f := w.newForm(w.T("form.passphrase"), kit.Plain(w.T("clinic.passphrase_how")))
	if file.Key() != nil {
		f.Password("form.present_passphrase", &present).WithCheck(func() error {
			return f.ErrorIf(!bytes.Equal(store.KeyOf(present), file.Key()), "form.wrong_passphrase")
		})
	}
	w.addNewPassphraseFields(f, &passphrase)
	f.AfterConfirm = func() { w.fileChanged(file.SetKey(store.KeyOf(passphrase)), w.T("status.passphrase")) }
	f.Show("common.ok", always)
}
