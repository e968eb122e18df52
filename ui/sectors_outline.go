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

// outlineEditor is the map of sectors while she draws or reshapes one.
type outlineEditor struct {
	session *session
	chart   *mapview.Map
	// onStart and onEnd let the screen hide and restore what it shows while no outline is edited.
	onStart, onEnd func()

	draft   *scene.Draft
	sector  care.SectorID
	bar     fyne.CanvasObject
	how     *widget.RichText
	buttons *kit.ButtonBar
}

func newOutlineEditor(s *session, chart *mapview.Map, onStart, onEnd func()) *outlineEditor {
	o := &outlineEditor{
		session: s,
		chart:   chart,
		onStart: onStart,
		onEnd:   onEnd,
		how:     kit.Wrapped(),
		buttons: kit.NewButtonBar(s.lang),
	}
	o.buttons.Add("outline.restart", nil, always, func() { o.change(o.draft.Restart) })
	o.buttons.Add("common.cancel", nil, always, o.end)
	o.buttons.Add("outline.keep", nil, func() bool { return o.draft.HasOutline() }, o.keep).Importance = widget.HighImportance
	o.bar = kit.VStack(o.how, o.buttons.Content)
	o.bar.Hide()
	return o
}

func (o *outlineEditor) start(sector care.Sector) {
	o.draft = scene.NewDraft(o.session.clinic(), sector.ID)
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
	o.bar.Show()
	o.change(nothing)
	o.onStart()
}

func (o *outlineEditor) change(change func()) {
	change()
	o.chart.Set(scene.Sectors(o.session.clinic(), o.session.desk.SectorMap(), nil).WithDraft(o.draft, o.session.clinic().SectorList()), mapLook(o.session))
	o.buttons.Refresh()
	if o.draft.Drawing() {
		kit.SetText(o.how, kit.Plain(o.session.T("outline.how_to_draw")))
	} else {
		kit.SetText(o.how, kit.Plain(o.session.T("outline.how_to_reshape")))
	}
}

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

func (o *outlineEditor) keep() {
	moved := 0
	if outlines := o.draft.Outlines(); o.session.do("command.outline", func(e *care.Edit) { moved = e.SetOutlines(outlines, o.sector) }) {
		o.end()
		o.session.sayChanged(o.session.Count("outline.moved", moved))
	}
}
