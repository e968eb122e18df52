package ui

import "testing"

const (
	clinicRows = "Clinic,Latitude,Longitude\nOurs,46,-72"
	nurseRows  = "Nurse no.,Name\n1,Aline\n2,Berthe"
	visitRows  = "File no.,Name,Latitude,Longitude,Duration\n1,Ann Ash,46.01,-72,20\n2,Bea Birch,46.02,-72,20\n"
)

// inSample opens the sample clinic.
func inSample(t testing.TB) *user {
	u := launch(t, t.TempDir())
	u.tap("Try the sample clinic")
	return u
}

// planned opens the sample clinic and plans its day.
func planned(t *testing.T) (*user, *planScreen) {
	u := inSample(t)
	u.plans()
	return u, u.window.nav.planScreen()
}

// withOwnClinic creates a clinic of two nurses and two visits, without a plan, in the folder home.
func withOwnClinic(t *testing.T, home string) *user {
	u := launch(t, home)
	u.drops(clinicRows, nurseRows, visitRows)
	u.tap("Import")
	u.tap("Create the clinic")
	return u
}

// importing opens the import screen of a new clinic, which has three nurses, on a list.
func importing(t *testing.T, list string) *user {
	const nurses = "Nurse no.,Name\n1,Aline\n2,Noëlla Givre\n3,Urbain Roche"
	u := launch(t, t.TempDir())
	u.drops(clinicRows, nurses, list)
	return u
}

// withDailyCare has a plan in which Aline sees Ann and Bea.
func withDailyCare(t *testing.T) *user {
	u := importing(t, "Name,Latitude,Longitude,Care,Duration,Days,Follow-up nurse,From,To\n"+
		"Ann,46.01,-72,Insulin,10,every day,1,11:30,11:30\nBea,46.02,-72,Dressing,20,every day,1,,")
	u.tap("Import")
	u.tap("Create the clinic")
	u.plans()
	return u
}
