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

// chosenMethod returns the search method that the user chose, or the automatic one if no valid choice is stored.
func chosenMethod(s *session) (solver.Method, solver.Tuning) {
	var chosen methodChoice
	stored := s.app.Preferences().String(methodPreference)
	err := json.Unmarshal([]byte(stored), &chosen)
	if err != nil || !slices.Contains(solver.Methods(), chosen.Method) {
		return solver.Auto, solver.Tuning{}
	}
	return chosen.Method, chosen.Tuning
}

var methodNames = map[solver.Method]i18n.Key{
	solver.Auto:             "method.auto",
	solver.Lau:              "method.lau",
	solver.SolomonTabu:      "method.solomon_tabu",
	solver.MechanismLau:     "method.mechanism_lau",
	solver.MechanismSolomon: "method.mechanism_solomon",
	solver.ScatterLau:       "method.scatter_lau",
	solver.ScatterSolomon:   "method.scatter_solomon",
	solver.Exact:            "method.exact",
}

// showAdvanced adds the section with the search method, the cost of the day's plan, and how much times vary.
func (sc *settingsScreen) showAdvanced(pane kit.Pane) {
	s := sc.session
	method, _ := chosenMethod(s)
	lines := []kit.StyledText{kit.Plain(s.T("settings.method", "name", s.T(methodNames[method])))}
	if board := s.desk.DayModel().Board(); board.Planned {
		minutes := float64(board.Cost.Total()) / 60
		lines = append(lines, kit.Quiet(s.T("settings.cost", "number", s.lang.Number(minutes, 0))))
	}

	pane.AddSection(s.T("settings.advanced"), sc.changeButton(func() { editMethod(s, sc.refresh) }))
	pane.Add(kit.Wrapped(lines...))
	sc.showVariation(pane)
}

// editMethod edits the search method and its tuning. The desk does not hear of preferences, so the caller refreshes
// the screen in onSaved.
func editMethod(s *session, onSaved func()) {
	var choice methodChoice
	choice.Method, choice.Tuning = chosenMethod(s)
	var methods []form.Option[solver.Method]
	for _, method := range solver.Methods() {
		methods = append(methods, form.Option[solver.Method]{Value: method, Name: s.T(methodNames[method])})
	}

	f := s.newForm(s.T("settings.advanced"), kit.Quiet(s.T("hint.method")))
	form.Dropdown(f, "method.title", &choice.Method, methods)
	addTuningFields(s, f, &choice.Tuning)
	f.Show("common.ok", func() bool {
		text, err := json.Marshal(choice)
		s.app.Preferences().SetString(methodPreference, string(text))
		onSaved()
		return s.ok(err)
	})
}

// addTuningFields adds a field for each parameter of the search. One that is not set starts at its default.
func addTuningFields(s *session, f *form.Form, tuning *solver.Tuning) {
	firsts := namedOptions(s, solver.Firsts(), "method.farthest", "method.least_urgent", "method.random")
	selections := namedOptions(s, solver.Selections(), "method.tournament", "method.roulette", "method.random")
	duplicates := namedOptions(s, solver.DuplicateModes(), "method.first_tour", "method.cheapest", "method.follow_up")

	tuning.First = cmp.Or(tuning.First, firsts[0].Value)
	tuning.Selection = cmp.Or(tuning.Selection, selections[0].Value)
	tuning.Duplicates = cmp.Or(tuning.Duplicates, duplicates[0].Value)
	tuning.Elite = cmp.Or(tuning.Elite, solver.UsualPool)
	tuning.Diverse = cmp.Or(tuning.Diverse, solver.UsualPool)

	form.Dropdown(f, "method.first", &tuning.First, firsts).WithHint(s.T("hint.solomon"))
	form.Dropdown(f, "method.selection", &tuning.Selection, selections).WithHint(s.T("hint.scatter"))
	form.Dropdown(f, "method.duplicates", &tuning.Duplicates, duplicates)
	form.Number(f, "method.elite", &tuning.Elite, 1, solver.MaxPool)
	form.Number(f, "method.diverse", &tuning.Diverse, 1, solver.MaxPool)
}

// namedOptions pairs each value with the name at the same index.
func namedOptions[T comparable](s *session, values []T, names ...i18n.Key) []form.Option[T] {
	options := make([]form.Option[T], len(values))
	for i, value := range values {
		options[i] = form.Option[T]{Value: value, Name: s.T(names[i])}
	}
	return options
}
