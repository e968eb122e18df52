package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"tournee/internal/store"
)

// start opens the clinic that she last worked in, unless she names another, and then the files that she names.
func (w *window) start(files []string) {
	named := func() {
		if len(files) > 0 {
			w.openFiles(files)
		}
	}
	if own := w.clinics.lastUsedPath(); own == "" || slices.ContainsFunc(files, isClinic) {
		named()
	} else {
		w.clinics.openClinic(own, nil, named)
	}
}

func (w *window) filesDropped(_ fyne.Position, files []fyne.URI) {
	var paths []string
	for _, file := range files {
		paths = append(paths, file.Path())
	}
	if len(paths) > 0 && !w.session.dialogOpen() {
		w.openFiles(paths)
	}
}

func (w *window) openFiles(paths []string) {
	switch extension := strings.ToLower(filepath.Ext(paths[0])); {
	case len(paths) == 1 && isClinic(paths[0]):
		w.clinics.openClinic(paths[0], nil, nothing)
	case len(paths) == 1 && slices.Contains(mapExtensions, extension) && w.session.hasClinicFile():
		w.mapLoader.loadMap(paths[0])
	default:
		w.lists.openLists(paths)
	}
}

func isClinic(path string) bool { return strings.EqualFold(filepath.Ext(path), store.Extension) }
