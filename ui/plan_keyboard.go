package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/ui/internal/kit"
)

// keyTyped moves the selection: up and down through tours and then unplaced visits, sideways through a tour.
func (p *planScreen) keyTyped(key fyne.KeyName) {
	var choices []care.Selection
	current := p.selected
	if p.handleEditKey(key) {
		return
	}
	switch key {
	case fyne.KeyEscape:
		p.choose(care.Selection{})
	case fyne.KeyUp, fyne.KeyDown:
		for _, tour := range p.board.Tours {
			choices = append(choices, care.Selection{Nurse: tour.Nurse.ID})
		}
		for _, u := range p.board.Unplaced {
			choices = append(choices, care.Selection{Visit: u.Visit.ID})
		}
		if current.Nurse != 0 {
			current.Visit = 0
		}
	case fyne.KeyLeft, fyne.KeyRight:
		tour, _ := p.board.Tour(current.Nurse)
		for _, stop := range tour.Stops {
			if stop.Kind == care.AtVisit {
				choices = append(choices, care.Selection{Nurse: current.Nurse, Visit: stop.Detail.Visit.ID})
			}
		}
	}
	if len(choices) == 0 {
		return
	}
	next := slices.Index(choices, current) + 1
	if key == fyne.KeyUp || key == fyne.KeyLeft {
		next -= 2
	}
	p.choose(choices[min(max(next, 0), len(choices)-1)])
}

// handleEditKey answers the keys that change the plan, and reports whether it was one of them.
func (p *planScreen) handleEditKey(key fyne.KeyName) bool {
	selected := p.selected
	movable := p.session.canMove(selected.Visit)
	shifted := kit.KeyModifiers()&fyne.KeyModifierShift != 0
	switch {
	case key == fyne.KeyEscape && p.drags.dragging != nil:
		p.drags.cancel()
	case key == fyne.KeyReturn || key == fyne.KeyEnter:
		p.menu.show(selected, fyne.CurrentApp().Driver().AbsolutePositionForObject(p.stops.content))
	case key == fyne.KeyDelete && movable:
		takeOff(p.session, selected.Visit)
	case key == fyne.KeyLeft && shifted && movable:
		p.shift(selected.Visit, -1)
	case key == fyne.KeyRight && shifted && movable:
		p.shift(selected.Visit, +1)
	default:
		return false
	}
	return true
}

func (p *planScreen) runeTyped(r rune) {
	if visit := p.selected.Visit; care.Fold(string(r)) == "m" && p.session.canMove(visit) {
		p.editor.whoCouldTake(visit)
	}
}
