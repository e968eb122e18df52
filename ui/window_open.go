package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"tournee/internal/store"
)

// start opens the clinic that the user last worked in, unless the files name another, and then opens the files.
func (w *window) start(files []string) {
	openFiles := func() {
		if len(files) > 0 {
			w.openFiles(files)
		}
	}
	lastUsed := w.clinics.lastUsedPath()
	if lastUsed == "" || slices.ContainsFunc(files, isClinicFile) {
		openFiles()
		return
	}
	w.clinics.openClinic(lastUsed, nil, openFiles)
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

// openFiles opens one clinic or one map, and takes anything else for lists to import. There must be a path.
func (w *window) openFiles(paths []string) {
	switch {
	case len(paths) == 1 && isClinicFile(paths[0]):
		w.clinics.openClinic(paths[0], nil, nothing)
	case len(paths) == 1 && isMapFile(paths[0]) && w.session.hasClinicFile():
		w.mapLoader.loadMap(paths[0])
	default:
		w.lists.openLists(paths)
	}
}

func isClinicFile(path string) bool { return strings.EqualFold(filepath.Ext(path), store.Extension) }

func isMapFile(path string) bool {
	return slices.Contains(mapExtensions, strings.ToLower(filepath.Ext(path)))
}
