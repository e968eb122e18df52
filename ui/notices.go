package ui

import (
	"reflect"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/words"
)

// notices are the strips over a screen that ask for her attention, each with what she can do about it.
type notices struct {
	*window
	content *fyne.Container
	// overlaps is for the list of visits only, since they may well be meant.
	overlaps bool
}

func newNotices(w *window) *notices { return &notices{window: w, content: container.New(stack{})} }

func (n *notices) add(text string, answers ...answer) {
	n.addIn(widget.MediumImportance, text, answers...)
}

func (n *notices) addIn(importance widget.Importance, text string, answers ...answer) {
	buttons := container.NewHBox()
	for _, a := range answers {
		buttons.Add(newButton(n.Say(a.label), nil, a.do))
	}
	ground := newDrawing(func(s *sketch) { s.box(0, 0, s.width, s.height-1, themed(colorNotice)) })
	label := widget.NewLabel(text)
	label.Truncation, label.Importance = fyne.TextTruncateEllipsis, importance
	n.content.Objects = append(n.content.Objects, container.NewStack(ground, padded(1, 4, container.NewBorder(nil, nil, nil, buttons, label))))
}

func (n *notices) refresh() {
	n.content.Objects = nil
	c, date := n.clinic(), n.desk.Date()
	if from, visits := c.LeftOver(date); len(visits) > 0 && date >= c.Today {
		n.add(n.Count("notice.left_over", len(visits), "date", n.Date(from)), answer{"notice.see_left_over", func() { n.offerLeftOver(from, visits) }})
	}
	if doubts := c.Doubts(); len(doubts) > 0 && n.hasStreets() {
		n.add(n.Count("notice.doubts", len(doubts)), answer{"doubts.title", n.showDoubts})
	} else if len(doubts) > 0 && n.inOwn() {
		n.add(n.Count("notice.needs_map", len(doubts)), answer{"atlas.load", n.offerMap})
	}
	if hers := n.desk.Day().ListedPlan; hers != nil && n.canCompare() && reflect.DeepEqual(hers, n.desk.Day().Plan) {
		n.add(n.Say("notice.her_plan"), answer{"compare.title", n.compareWithHers})
	}
	if count := len(n.desk.Day().Overlapping()); count > 0 && n.overlaps {
		n.add(n.Count("notice.overlaps", count), answer{"notice.see_overlaps", func() {
			n.screens.show(visitsTab).(*visitsScreen).list.search.SetText(n.Say("visits.overlaps"))
		}})
	}
	if board := n.desk.Board(); board.Summary().Breaches > 0 && !n.isPlanning() {
		more := unless(0, board.Summary().Breaches-1, func(count int) string { return n.Count("import.more", count) })
		for _, tour := range board.Tours {
			if sentences := n.Breaches(tour); len(sentences) > 0 {
				n.addIn(widget.DangerImportance, words.Line(tour.Nurse.Label(), sentences[0], more), answer{"replan.mend_short", n.mend})
				break
			}
		}
	}
	switch paper := n.desk.Paper(); {
	case !paper.Any() || date < c.Today:
	case paper.Standing:
		n.add(n.Say("notice.as_printed", "moment", n.Moment(paper.At)), answer{"notice.reopen", n.reopen})
	default:
		n.add(n.Count("notice.reprint", len(paper.Changed)+len(paper.Withdrawn), "moment", n.Moment(paper.At)), answer{"notice.print", n.print})
	}
	n.content.Refresh()
}

// offerLeftOver brings the ticked visits to the day, and offers the others no more.
func (w *window) offerLeftOver(from care.Date, visits []care.Visit) {
	var all []care.VisitID
	var boxes []*tick
	f := w.newForm(w.Count("notice.left_over", len(visits), "date", w.Date(from)), quiet(w.Say("hint.left_over", "date", w.Date(w.desk.Date()))))
	due := w.desk.Day().Due()
	for _, v := range visits {
		again := slices.ContainsFunc(due, func(other care.Visit) bool { return other.Patient == v.Patient && other.Care == v.Care })
		label := words.Line(w.clinic().Patients[v.Patient].Label(), w.Task(v.Task), w.Urgency(v.Task), unless(false, again, func(bool) string { return w.Say("visits.again") }))
		box := newTick(plain(label).within(labelWidth+inputWidth+noteWidth-50).text, !again, f.keyTyped)
		all, boxes = append(all, v.ID), append(boxes, box)
		f.rows.Add(box)
	}
	f.show("common.ok", func() bool {
		return w.do("command.move_day", func(e *care.Edit) {
			for i, id := range all {
				if boxes[i].Checked {
					e.MoveVisits(from, w.desk.Date(), id)
				} else {
					e.DeclineVisits(from, id)
				}
			}
		})
	})
}
