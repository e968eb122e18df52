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

// fileChooser chooses a file or a folder. It replaces Fyne's dialog, which speaks some English, takes no typed path,
// and hardly answers the keyboard.
type fileChooser struct {
	session *session
	// accepts says which files are listed. It is nil when a folder is asked for.
	accepts  func(name string) bool
	onChosen func(path string)

	// folder is the absolute path of the folder listed.
	folder    string
	dialog    *kit.Dialog
	pathEntry *kit.Entry
	list      *kit.Table[string, fileEntry]
}

// fileEntry is a file or a folder.
type fileEntry struct {
	name     string
	isFolder bool
	modified time.Time
}

// chooseFile asks for a file that has one of some extensions, or for any file if they are nil.
func chooseFile(s *session, title string, extensions []string, onChosen func(path string)) {
	accepts := func(name string) bool {
		return extensions == nil || slices.Contains(extensions, strings.ToLower(filepath.Ext(name)))
	}
	chooser := &fileChooser{session: s, accepts: accepts, onChosen: onChosen}
	chooser.show(title)
}

func chooseFolder(s *session, title string, onChosen func(path string)) {
	chooser := &fileChooser{session: s, onChosen: onChosen}
	chooser.show(title)
}

func (c *fileChooser) wantsFile() bool { return c.accepts != nil }

func (c *fileChooser) show(title string) {
	home, _ := os.UserHomeDir() // without one, the chooser starts in the working folder
	c.list = c.newList()
	c.pathEntry = kit.NewEntry()
	c.pathEntry.OnKey = c.handlePathKey

	toolbar := container.NewBorder(nil, nil, nil, kit.MinWidth(200, c.list.Search), c.newPlaceButtons(home))
	body := container.NewStack(kit.Spacer(820, 380), c.list.Content)
	content := container.NewBorder(container.NewVBox(c.pathEntry, toolbar), nil, nil, nil, body)
	c.dialog = c.session.newDialog(title, content)
	c.setButtons()
	c.dialog.Show()
	c.dialog.Resize(fyne.Size{})

	lastFolder := c.session.app.Preferences().StringWithFallback(folderPreference, home)
	if err := c.enter(lastFolder); err != nil {
		c.open(cmp.Or(home, "."))
	}
}

func (c *fileChooser) newList() *kit.Table[string, fileEntry] {
	s := c.session
	name := kit.Column[fileEntry]{Title: "column.name", Share: 68, Cell: fileNameCell, Rank: kit.KeepOrder[fileEntry]}
	modified := kit.Column[fileEntry]{
		Title: "files.changed",
		Share: 32,
		Cell:  func(e fileEntry) kit.StyledText { return kit.Quiet(s.lang.Moment(e.modified)) },
		Rank:  func(e fileEntry) int { return int(e.modified.Unix()) },
	}

	list := kit.NewTable(s.lang, func(e fileEntry) string { return e.name }, name, modified)
	list.SingleSelect = true
	list.EmptyText = s.T("files.none")
	list.OnOpen = c.openSelected
	list.OnBack = c.goUp
	list.OnEscape = c.hide
	return list
}

func fileNameCell(e fileEntry) kit.StyledText {
	if e.isFolder {
		return kit.Strong(e.name + "  ›")
	}
	return kit.Plain(e.name)
}

// newPlaceButtons makes the buttons that lead to the parent folder, the home folder and each drive.
func (c *fileChooser) newPlaceButtons(home string) fyne.CanvasObject {
	row := container.NewHBox()
	add := func(label string, icon fyne.Resource, onTapped func()) {
		button := kit.NewButton(label, icon, onTapped)
		button.Importance = widget.LowImportance
		button.OnEscape = c.hide
		row.Add(button)
	}

	add(c.session.T("files.up"), theme.MoveUpIcon(), c.goUp)
	add(c.session.T("files.home"), theme.HomeIcon(), func() { c.open(home) })
	for _, drive := range drives() {
		add(drive, theme.StorageIcon(), func() { c.open(drive) })
	}
	return container.NewHScroll(row)
}

// setButtons gives the dialog a button that opens the selected entry, or one that chooses the folder listed.
func (c *fileChooser) setButtons() {
	if c.wantsFile() {
		confirm := c.dialog.SetButtons(kit.CancelButton, kit.DialogButton{Label: "clinic.open"})
		confirm.OnTapped = c.openSelected
		c.list.OnSelectionChanged = func() { confirm.SetEnabled(c.list.HasOneSelected()) }
		return
	}
	confirm := c.dialog.SetButtons(kit.CancelButton, kit.DialogButton{Label: "dialog.this_folder"})
	confirm.OnTapped = func() { c.finish(c.folder, c.folder) }
}

func (c *fileChooser) handlePathKey(key fyne.KeyName) bool {
	switch key {
	case fyne.KeyReturn, fyne.KeyEnter:
		// Windows puts quotation marks around a path that is copied.
		typed := strings.Trim(c.pathEntry.Text, ` "`)
		if !filepath.IsAbs(typed) {
			typed = filepath.Join(c.folder, typed)
		}
		c.open(typed)
	case fyne.KeyEscape:
		c.hide()
	default:
		return false
	}
	return true
}

func (c *fileChooser) hide() { c.dialog.Hide() }

func (c *fileChooser) goUp() { c.open(filepath.Dir(c.folder)) }

func (c *fileChooser) openSelected() { c.open(filepath.Join(c.folder, c.list.SelectedKeys()[0])) }

// open chooses a file, or goes into a folder.
func (c *fileChooser) open(path string) {
	info, err := os.Stat(path)
	if err == nil && !info.IsDir() && c.wantsFile() {
		c.finish(path, filepath.Dir(path))
		return
	}
	c.session.ok(c.enter(path))
}

// finish closes the dialog and hands over the path. The next chooser will start in the folder.
func (c *fileChooser) finish(path, folder string) {
	c.session.app.Preferences().SetString(folderPreference, folder)
	c.hide()
	c.onChosen(path)
}

// enter lists a folder. It puts the newest file first and selects it, since that is most often tomorrow's list.
func (c *fileChooser) enter(folder string) error {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	files, subfolders, err := c.readFolder(folder)
	if err != nil {
		return err
	}
	slices.SortStableFunc(files, func(a, b fileEntry) int { return b.modified.Compare(a.modified) })

	c.folder = folder
	c.pathEntry.SetText(folder)
	c.list.Reset(slices.Concat(files, subfolders))
	if len(files) > 0 {
		c.list.MoveCursor(0, 0)
	}
	c.list.ScrollToTop()
	c.session.host().Focus(c.list.Body())
	return nil
}

// readFolder returns the entries to list. It follows links, and leaves out what is hidden or cannot be read.
func (c *fileChooser) readFolder(folder string) (files, subfolders []fileEntry, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, nil, err
	}
	for _, e := range entries {
		name := e.Name()
		// Excel keeps a file that starts with ~$ beside a workbook that is open.
		if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") {
			continue
		}
		info, err := os.Stat(filepath.Join(folder, name))
		if err != nil {
			continue
		}

		entry := fileEntry{name: name, isFolder: info.IsDir(), modified: info.ModTime()}
		switch {
		case entry.isFolder:
			subfolders = append(subfolders, entry)
		case c.wantsFile() && c.accepts(name):
			files = append(files, entry)
		}
	}
	return files, subfolders, nil
}
