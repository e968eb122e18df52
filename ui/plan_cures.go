package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/ui/internal/kit"
)

// lowerRisk names what may run late in a nurse's tour, and offers the changes that would make it safer.
func (ed *planEditor) lowerRisk(nurse care.NurseID) {
	s := ed.session
	catchUp(s)
	model := s.desk.DayModel()
	tour, _ := model.Board().Tour(nurse)
	title := i18n.Line(s.T("hand.lower_risk_title"), tour.Nurse.Label())
	if !isAtRisk(tour) {
		s.tell(title, kit.Plain(s.T("risk.none")))
		return
	}

	var hide func()
	troubles := append(kit.Alarms(describe.Breaches(s.lang, tour)), riskPhrases(s.lang, tour)...)
	rows := []fyne.CanvasObject{kit.Wrapped(troubles...)}
	cures := planning.Cures(s.clinic(), model, nurse)
	for _, cure := range cures {
		button := kit.NewButton(s.T("remedy.do"), nil, func() {
			hide()
			if done := s.do("command.cure", cure.Apply); done {
				ed.nav.selectOnPlan(care.Selection{Nurse: nurse})
			}
		})
		button.OnEscape = func() { hide() }
		change, outcome, price := describe.Cure(s.lang, cure)
		text := kit.Wrapped(kit.Plain(change), kit.Quiet(outcome), kit.Quiet(s.T("risk.price", "price", price)))
		rows = append(rows, kit.WithTrailing(text, kit.Padded(6, 6, button)))
	}

	note := kit.Quiet(s.T("remedy.tried"))
	if len(cures) == 0 && s.clinic().Settings.Caution < care.MostCareful {
		note = kit.Plain(s.T("risk.no_cure") + " " + s.T("risk.try_careful"))
	} else if len(cures) == 0 {
		note = kit.Plain(s.T("risk.no_cure") + " " + s.T("risk.try_window"))
	}
	content := container.NewBorder(nil, kit.Wrapped(note), nil, nil, kit.ScrollingStack(830, rows...))
	hide = s.ask(title, 880, content, kit.DialogButton{Label: "action.replan", Do: ed.planner.planDay}, kit.CloseButton)
}

// riskPhrases names each risk of a tour, the most serious first.
func riskPhrases(l *i18n.Language, tour care.Tour) []kit.StyledText {
	var phrases []kit.StyledText
	for _, risk := range tour.Risks() {
		phrases = append(phrases, kit.Caution(describe.Risk(l, risk)))
	}
	return phrases
}
