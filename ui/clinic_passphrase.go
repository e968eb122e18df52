package ui

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"tournee/internal/i18n"
	"tournee/internal/store"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

const minPassphraseLength = 8

// askPassphrase asks for the passphrase of a locked clinic. If a key was tried, it says that this one was wrong.
func askPassphrase(s *session, path string, tried store.Key, then func(store.Key)) {
	var passphrase string
	f := s.newForm(s.T("clinic.locked"), kit.Quiet(path))
	field := f.Password("form.passphrase", &passphrase).WithCheck(func() error {
		return f.ErrorIf(passphrase == "", "cell.empty")
	})
	if tried != nil {
		field.ShowError(i18n.Capital(s.lang.Error(store.ErrPassphrase)))
	}

	f.AfterConfirm = func() { then(store.KeyOf(passphrase)) }
	f.Show("clinic.open", always)
}

// addNewPassphraseFields asks for a passphrase twice. An empty one is allowed.
func addNewPassphraseFields(s *session, f *form.Form, passphrase *string) {
	f.Password("form.new_passphrase", passphrase).WithHint(s.T("hint.passphrase")).WithCheck(func() error {
		tooShort := *passphrase != "" && utf8.RuneCountInString(*passphrase) < minPassphraseLength
		return f.ErrorIf(tooShort, "form.passphrase_short", "limit", strconv.Itoa(minPassphraseLength))
	})

	var repeated string
	f.Password("form.passphrase_again", &repeated).WithCheck(func() error {
		return f.ErrorIf(repeated != *passphrase, "form.passphrases_differ")
	})
	f.AddRow(kit.Wrapped(kit.Caution(s.T("clinic.lost_passphrase"))))
}

func (c *clinicFiles) changePassphrase() {
	s := c.session
	file := s.desk.File()
	var current, replacement string

	f := s.newForm(s.T("form.passphrase"), kit.Plain(s.T("clinic.passphrase_how")))
	if file.Key() != nil {
		f.Password("form.present_passphrase", &current).WithCheck(func() error {
			return f.ErrorIf(!bytes.Equal(store.KeyOf(current), file.Key()), "form.wrong_passphrase")
		})
	}
	addNewPassphraseFields(s, f, &replacement)

	f.AfterConfirm = func() {
		err := file.SetKey(store.KeyOf(replacement))
		c.afterFileChange(err, s.T("status.passphrase"))
	}
	f.Show("common.ok", always)
}
