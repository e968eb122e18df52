package ui

import (
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
)

func TestTypingInADropDownFindsTheWholeName(t *testing.T) {
	for typed, want := range map[string]string{
		"Urbain": "Urbain Roche", "urbain r": "Urbain Roche", "Roche": "Urbain Roche", "noel": "Noëlla Givre",
		"nn": "Noëlla Givre", "Ursule": "Aline",
	} {
		t.Run(typed, func(t *testing.T) {
			u := withDailyCare(t)
			patient := u.session.clinic().PatientList()[0].ID
			chooseFollowUp(u.session, []care.PatientID{patient})
			u.types(typed)
			u.press(fyne.KeyReturn)
			if got := u.session.clinic().Nurses[u.session.clinic().Patients[patient].FollowUp].Name; got != want {
				t.Errorf("her nurse is %q; want %q", got, want)
			}
		})
	}
}
