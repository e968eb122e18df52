package ui

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/ui/internal/kit"
)

// fileChooser chooses a file or a folder. Fyne's dialog speaks some English, takes no typed path, and hardly answers the keyboard.
type fileChooser struct {
	session *session
	dialog  *kit.Dialog
	// shows says which files are listed. It is nil when a folder is asked for.
	shows  func(name string) bool
	chosen func(path string)
	folder string
	path   *kit.Entry
	list   *kit.Table[string, fileEntry]
}

// fileEntry is a file or a folder.
type fileEntry struct {
	name     string
	isFolder bool
	changed  time.Time
}

// chooseFile lists the files with one of some extensions, or all for none.
func chooseFile(s *session, title string, extensions []string, chosen func(path string)) {
	(&fileChooser{session: s, chosen: chosen, shows: func(name string) bool {
		return extensions == nil || slices.Contains(extensions, strings.ToLower(filepath.Ext(name)))
	}}).show(title)
}

func chooseFolder(s *session, title string, chosen func(path string)) {
	(&fileChooser{session: s, chosen: chosen}).show(title)
}

func (b *fileChooser) show(title string) {
	home, _ := os.UserHomeDir() // without one, it starts in the working folder
	b.list = kit.NewTable(b.session.lang, func(i fileEntry) string { return i.name },
		kit.Column[fileEntry]{Title: "column.name", Share: 68, Cell: func(i fileEntry) kit.StyledText {
			if i.isFolder {
				return kit.Strong(i.name + "  ›")
			}
			return kit.Plain(i.name)
		}, Rank: kit.KeepOrder[fileEntry]},
		kit.Column[fileEntry]{Title: "files.changed", Share: 32, Cell: func(i fileEntry) kit.StyledText { return kit.Quiet(b.session.lang.Moment(i.changed)) }, Rank: func(i fileEntry) int { return int(i.changed.Unix()) }})
	b.path = kit.NewEntry()
	places := container.NewHBox(kit.NewButton(b.session.T("files.up"), theme.MoveUpIcon(), b.goUp), kit.NewButton(b.session.T("files.home"), theme.HomeIcon(), func() { b.open(home) }))
	for _, drive := range drives() {
		places.Add(kit.NewButton(drive, theme.StorageIcon(), func() { b.open(drive) }))
	}
	above := container.NewVBox(b.path, container.NewBorder(nil, nil, nil, kit.MinWidth(200, b.list.Search), container.NewHScroll(places)))
	b.dialog = b.session.newDialog(title, container.NewBorder(above, nil, nil, nil, container.NewStack(kit.Spacer(820, 380), b.list.Content)))
	verb := kit.DialogButton{Label: "clinic.open"}
	if b.shows == nil {
		verb.Label = "dialog.this_folder"
	}
	confirm := b.dialog.SetButtons(kit.CancelButton, verb)
	b.list.SingleSelect, b.list.EmptyText, b.list.OnEscape, b.list.OnBack = true, b.session.T("files.none"), b.dialog.Hide, b.goUp
	b.list.OnOpen = func() { b.open(filepath.Join(b.folder, b.list.SelectedKeys()[0])) }
	confirm.OnTapped = func() { b.take(b.folder, b.folder) }
	if b.shows != nil {
		confirm.OnTapped, b.list.OnSelectionChanged = b.list.OnOpen, func() { confirm.SetEnabled(b.list.HasOneSelected()) }
	}
	b.path.OnKey = b.pathKey
	for _, place := range places.Objects {
		place.(*kit.Button).OnEscape, place.(*kit.Button).Importance = b.dialog.Hide, widget.LowImportance
	}
	b.dialog.Show()
	b.dialog.Resize(fyne.Size{})
	if last := b.session.app.Preferences().StringWithFallback(folderPreference, home); b.enter(last) != nil {
		b.open(cmp.Or(home, "."))
	}
}

func (b *fileChooser) pathKey(key fyne.KeyName) bool {
	switch key {
	case fyne.KeyReturn, fyne.KeyEnter:
		// Windows puts quotation marks around a path that is copied.
		typed := strings.Trim(b.path.Text, ` "`)
		if !filepath.IsAbs(typed) {
			typed = filepath.Join(b.folder, typed)
		}
		b.open(typed)
	case fyne.KeyEscape:
		b.dialog.Hide()
	default:
		return false
	}
	return true
}

func (b *fileChooser) goUp() { b.open(filepath.Dir(b.folder)) }

// open takes a file, or goes into a folder.
func (b *fileChooser) open(path string) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() && b.shows != nil {
		b.take(path, filepath.Dir(path))
	} else {
		b.session.ok(b.enter(path))
	}
}

func (b *fileChooser) take(path, folder string) {
	b.session.app.Preferences().SetString(folderPreference, folder)
	b.dialog.Hide()
	b.chosen(path)
}

// enter puts the newest file first and chooses it, since that is most often tomorrow's list.
func (b *fileChooser) enter(folder string) error {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	var files, folders []fileEntry
	for _, e := range entries {
		// Excel keeps a file that starts with ~$ beside a workbook that is open.
		switch info, err := os.Stat(filepath.Join(folder, e.Name())); {
		case err != nil || strings.HasPrefix(e.Name(), ".") || strings.HasPrefix(e.Name(), "~$"):
		case info.IsDir():
			folders = append(folders, fileEntry{e.Name(), true, info.ModTime()})
		case b.shows != nil && b.shows(e.Name()):
			files = append(files, fileEntry{e.Name(), false, info.ModTime()})
		}
	}
	slices.SortStableFunc(files, func(x, y fileEntry) int { return y.changed.Compare(x.changed) })
	b.folder = folder
	b.path.SetText(folder)
	b.list.Reset(append(files, folders...))
	if len(files) > 0 {
		b.list.MoveCursor(0, 0)
	}
	b.list.ScrollToTop()
	b.session.frame.Canvas().Focus(b.list.Body())
	return nil
}
