package ui

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/scene"
	"tournee/ui/internal/kit"
)

// outlining is the map of sectors while she draws or reshapes one.
type outlining struct {
	*sectorsScreen
	draft   *scene.Draft
	sector  care.SectorID
	bar     fyne.CanvasObject
	how     *widget.RichText
	buttons *kit.ButtonBar
}

func newOutlining(s *sectorsScreen) *outlining {
	o := &outlining{sectorsScreen: s, how: kit.Wrapped(), buttons: kit.NewButtonBar(s.Language)}
	o.buttons.Add("outline.restart", nil, always, func() { o.change(o.draft.Restart) })
	o.buttons.Add("common.cancel", nil, always, o.end)
	o.buttons.Add("outline.keep", nil, func() bool { return o.draft.HasOutline() }, o.keep).Importance = widget.HighImportance
	o.bar = kit.VStack(o.how, o.buttons.Content)
	o.bar.Hide()
	return o
}

func (o *outlining) start(sector care.Sector) {
	o.draft = scene.NewDraft(o.clinic(), sector.ID)
	o.sector = sector.ID
	o.chart.OnTapPoint = func(at orb.Point) { o.change(func() { o.draft.Click(at) }) }
	o.chart.OnMenu = func(care.Selection, fyne.Position) { o.change(func() { o.draft.Remove(o.chart.MenuPoint()) }) }
	o.chart.OnDragStart = func(at orb.Point, reach float64) func(orb.Point) {
		move := o.draft.StartDrag(at, reach)
		if move == nil {
			return nil
		}
		return func(to orb.Point) { o.change(func() { move(to) }) }
	}
	o.homeBar.Hide()
	o.bar.Show()
	o.change(nothing)
	o.content.Refresh()
}

func (o *outlining) change(change func()) {
	change()
	o.chart.Set(scene.Sectors(o.clinic(), o.desk.SectorMap(), nil).WithDraft(o.draft, o.clinic().SectorList()), o.look())
	o.buttons.Refresh()
	if o.draft.Drawing() {
		kit.SetText(o.how, kit.Plain(o.T("outline.how_to_draw")))
	} else {
		kit.SetText(o.how, kit.Plain(o.T("outline.how_to_reshape")))
	}
}

func (o *outlining) end() {
	if o.draft == nil {
		return
	}
	o.draft = nil
	o.chart.OnTapPoint = nil
	o.chart.OnDragStart = nil
	o.chart.OnMenu = func(care.Selection, fyne.Position) {}
	o.bar.Hide()
	o.homeBar.Show()
	o.showHomes()
	o.content.Refresh()
}

func (o *outlining) keep() {
	moved := 0
	if outlines := o.draft.Outlines(); o.do("command.outline", func(e *care.Edit) { moved = e.SetOutlines(outlines, o.sector) }) {
		o.end()
		o.sayChanged(o.Count("outline.moved", moved))
	}
}

func (w *window) importOutlines() {
	w.chooseFile(w.T("outline.import"), []string{".geojson", ".json"}, func(path string) {
		if moved, err := w.desk.ImportSectors(path); w.ok(err) {
			w.sayChanged(w.Count("outline.moved", moved))
		}
	})
}

func (w *window) exportOutlines() {
	w.chooseFolder(w.T("outline.export"), func(folder string) {
		if path, err := w.desk.SaveSectors(filepath.Join(folder, w.T("table.sectors"))); w.ok(err) {
			w.status.say(w.T("status.saved", "path", path))
		}
	})
}
