package ui

import (
	"cmp"
	"encoding/json"
	"slices"

	"tournee/internal/i18n"
	"tournee/solver"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// methodChoice is kept for this user on this computer, so that a researcher's trials never reach a colleague.
type methodChoice struct {
	Method solver.Method
	Tuning solver.Tuning
}

func chosenMethod(s *session) (solver.Method, solver.Tuning) {
	var chosen methodChoice
	if json.Unmarshal([]byte(s.app.Preferences().String(methodPreference)), &chosen) != nil || !slices.Contains(solver.Methods(), chosen.Method) {
		return solver.Auto, solver.Tuning{}
	}
	return chosen.Method, chosen.Tuning
}

var methodNames = map[solver.Method]i18n.Key{
	solver.Auto: "method.auto", solver.Lau: "method.lau", solver.SolomonTabu: "method.solomon_tabu", solver.MechanismLau: "method.mechanism_lau",
	solver.MechanismSolomon: "method.mechanism_solomon", solver.ScatterLau: "method.scatter_lau", solver.ScatterSolomon: "method.scatter_solomon", solver.Exact: "method.exact",
}

func (s *settingsScreen) showAdvanced() {
	method, _ := chosenMethod(s.session)
	s.choices.AddSection(s.session.T("settings.advanced"), s.changer(func() { editMethod(s.session, s.refresh) }))
	lines := []kit.StyledText{kit.Plain(s.session.T("settings.method", "name", s.session.T(methodNames[method])))}
	if board := s.session.desk.DayModel().Board(); board.Planned {
		lines = append(lines, kit.Quiet(s.session.T("settings.cost", "number", s.session.lang.Number(float64(board.Cost.Total())/60, 0))))
	}
	s.choices.Add(kit.Wrapped(lines...))
}

// namedOptions pairs each of some values with its name, and makes the first the choice if none is.
func namedOptions[T ~string](s *session, into *T, values []T, names ...i18n.Key) (options []form.Option[T]) {
	for i, value := range values {
		options = append(options, form.Option[T]{Value: value, Name: s.T(names[i])})
	}
	*into = cmp.Or(*into, values[0])
	return options
}

func editMethod(s *session, saved func()) {
	var c methodChoice
	c.Method, c.Tuning = chosenMethod(s)
	var methods []form.Option[solver.Method]
	for _, m := range solver.Methods() {
		methods = append(methods, form.Option[solver.Method]{Value: m, Name: s.T(methodNames[m])})
	}
	f := s.newForm(s.T("settings.advanced"), kit.Quiet(s.T("hint.method")))
	t := &c.Tuning
	t.Elite = cmp.Or(t.Elite, solver.UsualPool)
	t.Diverse = cmp.Or(t.Diverse, solver.UsualPool)
	form.Dropdown(f, "method.title", &c.Method, methods)
	form.Dropdown(f, "method.first", &t.First, namedOptions(s, &t.First, solver.Firsts(), "method.farthest", "method.least_urgent", "method.random")).WithHint(s.T("hint.solomon"))
	form.Dropdown(f, "method.selection", &t.Selection, namedOptions(s, &t.Selection, solver.Selections(), "method.tournament", "method.roulette", "method.random")).WithHint(s.T("hint.scatter"))
	form.Dropdown(f, "method.duplicates", &t.Duplicates, namedOptions(s, &t.Duplicates, solver.DuplicateModes(), "method.first_tour", "method.cheapest", "method.follow_up"))
	form.Number(f, "method.elite", &t.Elite, 1, solver.MaxPool)
	form.Number(f, "method.diverse", &t.Diverse, 1, solver.MaxPool)
	f.Show("common.ok", func() bool {
		text, err := json.Marshal(c)
		s.app.Preferences().SetString(methodPreference, string(text))
		saved()
		return s.ok(err)
	})
}
