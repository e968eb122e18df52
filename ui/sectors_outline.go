package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/scene"
	"tournee/mapview"
	"tournee/ui/internal/kit"
)

// outlineEditor takes over the map of sectors while the user draws or reshapes an outline.
type outlineEditor struct {
	session *session
	chart   *mapview.Map
	// onStart and onEnd let the screen hide and restore what it shows while no outline is edited.
	onStart, onEnd func()

	// draft is nil while no outline is edited.
	draft  *scene.Draft
	sector care.SectorID

	// bar holds the instructions and the buttons.
	bar          fyne.CanvasObject
	instructions *widget.RichText
	buttons      *kit.ButtonBar
}

func newOutlineEditor(s *session, chart *mapview.Map, onStart, onEnd func()) *outlineEditor {
	o := &outlineEditor{
		session:      s,
		chart:        chart,
		onStart:      onStart,
		onEnd:        onEnd,
		instructions: kit.Wrapped(),
		buttons:      kit.NewButtonBar(s.lang),
	}
	o.buttons.Add("outline.restart", nil, always, o.restart)
	o.buttons.Add("common.cancel", nil, always, o.end)
	keepButton := o.buttons.Add("outline.keep", nil, func() bool { return o.draft.HasOutline() }, o.save)
	keepButton.Importance = widget.HighImportance

	o.bar = kit.VStack(o.instructions, o.buttons.Content)
	o.bar.Hide()
	return o
}

func (o *outlineEditor) start(sector care.Sector) {
	o.draft = scene.NewDraft(o.session.clinic(), sector.ID)
	o.sector = sector.ID
	o.chart.OnTapPoint = o.click
	o.chart.OnMenu = o.removeCorner
	o.chart.OnDragStart = o.startDrag

	o.bar.Show()
	o.refresh()
	o.onStart()
}

func (o *outlineEditor) restart() {
	o.draft.Restart()
	o.refresh()
}

func (o *outlineEditor) click(at orb.Point) {
	o.draft.Click(at)
	o.refresh()
}

// removeCorner answers a right click.
func (o *outlineEditor) removeCorner(care.Selection, fyne.Position) {
	o.draft.Remove(o.chart.MenuPoint())
	o.refresh()
}

// startDrag returns the function that follows a drag, or nil if the draft has nothing to move at that point.
func (o *outlineEditor) startDrag(at orb.Point, tolerance float64) func(orb.Point) {
	move := o.draft.StartDrag(at, tolerance)
	if move == nil {
		return nil
	}
	return func(to orb.Point) {
		move(to)
		o.refresh()
	}
}

func (o *outlineEditor) refresh() {
	s := o.session
	sectors := scene.Sectors(s.clinic(), s.desk.SectorMap(), nil)
	o.chart.Set(sectors.WithDraft(o.draft, s.clinic().SectorList()), mapLook(s))
	o.buttons.Refresh()

	if o.draft.Drawing() {
		kit.SetText(o.instructions, kit.Plain(s.T("outline.how_to_draw")))
	} else {
		kit.SetText(o.instructions, kit.Plain(s.T("outline.how_to_reshape")))
	}
}

// end drops the draft, if there is one, and gives the map back to the screen.
func (o *outlineEditor) end() {
	if o.draft == nil {
		return
	}
	o.draft = nil
	o.chart.OnTapPoint = nil
	o.chart.OnDragStart = nil
	o.chart.OnMenu = func(care.Selection, fyne.Position) {}
	o.bar.Hide()
	o.onEnd()
}

func (o *outlineEditor) save() {
	outlines := o.draft.Outlines()
	var moved int
	saved := o.session.do("command.outline", func(e *care.Edit) { moved = e.SetOutlines(outlines, o.sector) })
	if saved {
		o.end()
		o.session.sayChanged(o.session.Count("outline.moved", moved))
	}
}
