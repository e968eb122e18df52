package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/ui/internal/kit"
)

// keyTyped moves the selection with the arrows, and edits the plan with Enter, Delete and the shifted arrows.
func (p *planScreen) keyTyped(key fyne.KeyName) {
	switch key {
	case fyne.KeyEscape:
		if p.drags.dragging != nil {
			p.drags.cancel()
		} else {
			p.choose(care.Selection{})
		}
	case fyne.KeyReturn, fyne.KeyEnter:
		p.menu.show(p.selected, fyne.CurrentApp().Driver().AbsolutePositionForObject(p.stops.content))
	case fyne.KeyDelete:
		if p.session.canMove(p.selected.Visit) {
			takeOff(p.session, p.selected.Visit)
		}
	case fyne.KeyUp:
		p.stepVertically(-1)
	case fyne.KeyDown:
		p.stepVertically(+1)
	case fyne.KeyLeft:
		p.stepSideways(-1)
	case fyne.KeyRight:
		p.stepSideways(+1)
	}
}

// stepVertically moves the selection through the tours and then the unplaced visits.
func (p *planScreen) stepVertically(offset int) {
	var choices []care.Selection
	for _, tour := range p.board.Tours {
		choices = append(choices, care.Selection{Nurse: tour.Nurse.ID})
	}
	for _, unplaced := range p.board.Unplaced {
		choices = append(choices, care.Selection{Visit: unplaced.Visit.ID})
	}

	current := p.selected
	if current.Nurse != 0 {
		current.Visit = 0
	}
	p.chooseNeighbour(choices, current, offset)
}

// stepSideways moves the selection through the visits of its tour. With Shift, it moves the visit itself.
func (p *planScreen) stepSideways(offset int) {
	if kit.KeyModifiers()&fyne.KeyModifierShift != 0 && p.session.canMove(p.selected.Visit) {
		p.shift(p.selected.Visit, offset)
		return
	}

	var choices []care.Selection
	tour, _ := p.board.Tour(p.selected.Nurse)
	for _, stop := range tour.Stops {
		if stop.Kind == care.AtVisit {
			choices = append(choices, care.Selection{Nurse: p.selected.Nurse, Visit: stop.Detail.Visit.ID})
		}
	}
	p.chooseNeighbour(choices, p.selected, offset)
}

// chooseNeighbour selects the choice before or after the current one, or the first if none is current.
func (p *planScreen) chooseNeighbour(choices []care.Selection, current care.Selection, offset int) {
	if len(choices) == 0 {
		return
	}
	next := slices.Index(choices, current) + offset
	p.choose(choices[min(max(next, 0), len(choices)-1)])
}

// runeTyped asks who could take the selected visit when the user types M.
func (p *planScreen) runeTyped(r rune) {
	if visit := p.selected.Visit; care.Fold(string(r)) == "m" && p.session.canMove(visit) {
		p.editor.whoCouldTake(visit)
	}
}
