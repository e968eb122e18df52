package ui

import (
	"fyne.io/fyne/v2/theme"

	"tournee/ui/internal/kit"
)

// newAddButton makes the button beside the title of a section that lists records.
func newAddButton(s *session, onTapped func()) *kit.Button {
	return kit.NewButton(s.T("common.add_more"), theme.ContentAddIcon(), onTapped)
}

// newEditButton makes the pencil beside one record of a section.
func newEditButton(onTapped func()) *kit.Button {
	return kit.NewFlatButton("", theme.DocumentCreateIcon(), onTapped)
}

// newDeleteButton makes the bin beside one record of a section.
func newDeleteButton(onTapped func()) *kit.Button {
	return kit.NewFlatButton("", theme.DeleteIcon(), onTapped)
}
