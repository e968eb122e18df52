package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// RowPicker is a dialog in which the user picks one row of a table.
type RowPicker[K comparable, R any] struct {
	Title string
	Table *Table[K, R]
	// Size is the room for the table.
	Size fyne.Size
	// Searchable puts the table's search above it, with the focus.
	Searchable bool
	// Footer goes under the table. It may be nil.
	Footer fyne.CanvasObject
}

// Show opens the dialog, with Close and then the given buttons. The last one acts on the selected row: it is enabled
// only while there is one, and Enter or a double click presses it.
func (p RowPicker[K, R]) Show(host Host, buttons ...DialogButton) {
	table := p.Table
	table.SingleSelect = true
	var header fyne.CanvasObject
	focused := table.Body()
	if p.Searchable {
		header = Padded(4, 0, table.Search)
		focused = table.Search
	}
	body := container.NewStack(Spacer(p.Size.Width, p.Size.Height), table.Content)
	d := host.NewDialog(p.Title, container.NewBorder(header, p.Footer, nil, nil, body))

	confirm := d.SetButtons(append([]DialogButton{CloseButton}, buttons...)...)
	table.OnOpen = confirm.OnTapped
	table.OnEscape = d.Hide
	table.OnSelectionChanged = func() { confirm.SetEnabled(table.HasOneSelected()) }
	table.OnSelectionChanged()

	d.Show()
	d.Resize(fyne.Size{})
	host.Focus(focused)
}
