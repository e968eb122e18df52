package ui

import (
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
)

func TestTypingInADropDownFindsTheWholeName(t *testing.T) {
	tests := []struct{ typed, want string }{
		{typed: "Urbain", want: "Urbain Roche"},
		{typed: "urbain r", want: "Urbain Roche"},
		{typed: "Roche", want: "Urbain Roche"},
		{typed: "noel", want: "Noëlla Givre"},
		{typed: "nn", want: "Noëlla Givre"},
		{typed: "Ursule", want: "Aline"},
	}
	for _, test := range tests {
		t.Run(test.typed, func(t *testing.T) {
			u := withDailyCare(t)
			patient := u.session.clinic().PatientList()[0].ID
			chooseFollowUp(u.session, []care.PatientID{patient})
			u.types(test.typed)
			u.press(fyne.KeyReturn)

			c := u.session.clinic()
			if got := c.Nurses[c.Patients[patient].FollowUp].Name; got != test.want {
				t.Errorf("the patient's nurse is %q; want %q", got, test.want)
			}
		})
	}
}
