package form

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/ui/internal/kit"
)

// WorkingHours is [Form.Hours] for a nurse's shift, which may cross midnight. A third entry takes a second round.
func (f *Form) WorkingHours(
	label string, into *care.WorkingHours, usual care.WorkingHours, leading ...fyne.CanvasObject,
) *Field {
	l := f.host.Language
	usualRounds := usual.Rounds()
	first := f.newOverridingInput(into.Rounds()[0], usualRounds[0])
	second := f.NewEntry("")
	if into.IsSplit() {
		second.Text = shortRange(into.Rounds()[1])
	}

	// Hours that are typed replace both of the usual rounds.
	showUsual := func(string) {
		placeholder := l.T("form.second_round")
		if usual.IsSplit() && first.isEmpty() {
			placeholder = shortRange(usualRounds[1])
		}
		second.SetPlaceHolder(placeholder)
	}
	first.from.OnChanged = showUsual
	first.to.OnChanged = showUsual
	showUsual("")

	const narrowEntry = 68
	row := kit.Row(first.row(l, leading, narrowEntry), second, nil)
	return f.AddField(label, row, first.from, func() error {
		*into = care.WorkingHours{}
		hours, err := first.read(l, usualRounds[0])
		hours = hours.AsShift()
		err = cmp.Or(err, f.errorIfBackwards(!hours.IsValidShift(), hours))
		if strings.TrimSpace(second.Text) == "" {
			if !first.isEmpty() {
				*into = hours.Unsplit()
			}
			return err
		}

		other, otherErr := parse.Round(l, second.Text)
		joined, ok := care.JoinRounds(hours, other)
		*into = joined
		return cmp.Or(err, otherErr, f.ErrorIf(!ok, "form.rounds_overlap"))
	})
}

// shortRange fits in a narrow entry, in any language.
func shortRange(hours care.Hours) string { return hours.From.String() + "-" + hours.To.String() }
