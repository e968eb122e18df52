package ui

// The keys of Fyne's preferences, which are kept for this user on this computer.
const (
	languagePreference   = "language"
	appearancePreference = "appearance"
	folderPreference     = "folder" // where the file chooser starts
	clinicPreference     = "clinic" // the path of the clinic last opened
	methodPreference     = "method" // a methodChoice, as JSON

	// The options of the route sheets.
	paperPreference    = "paper"
	codesPreference    = "codes"
	initialsPreference = "initials"
	callListPreference = "calls"
)
