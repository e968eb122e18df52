package ui

import (
	"cmp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// secondNurseInput is the box and the two entries that say what a visit needs of a second nurse.
type secondNurseInput struct {
	needed       *kit.Checkbox
	skills, stay *kit.Entry
}

// addSecondNurseField ticks its box as soon as either entry is typed in.
func addSecondNurseField(s *session, f *form.Form, into *care.SecondNurse) secondNurseInput {
	const stayWidth = 80
	in := secondNurseInput{
		needed: kit.NewCheckbox("", false, f.HandleKey),
		skills: f.NewEntry(""),
		stay:   f.NewEntry(""),
	}
	in.show(*into)
	in.skills.PlaceHolder = s.T("form.second_skills")
	in.stay.PlaceHolder = s.T("form.second_stay")
	tick := func(text string) { in.needed.SetChecked(in.needed.Checked || text != "") }
	in.skills.OnChanged = tick
	in.stay.OnChanged = tick

	row := kit.Row(in.needed, in.skills, kit.MinWidth(stayWidth, in.stay))
	f.AddField(s.T("form.second_nurse"), row, in.needed, func() error {
		*into = care.SecondNurse{}
		if !in.needed.Checked {
			return nil
		}
		skills, skillsErr := f.ReadText(in.skills)
		stay, stayErr := form.OrEmpty(parse.Duration, 0)(s.lang, in.stay.Text)
		*into = care.SecondNurse{Needed: true, Skills: parse.List(skills), Stay: stay}
		return cmp.Or(skillsErr, stayErr)
	}).WithHint(s.T("hint.second_nurse"))
	return in
}

func (in secondNurseInput) show(second care.SecondNurse) {
	in.skills.SetText(strings.Join(second.Skills, ", "))
	in.stay.SetText(formatNonZero(second.Stay, formatInt))
	in.needed.SetChecked(second.Needed)
}

// replaceDefault shows what another kind of care needs, unless the user has changed what the last one did.
func (in secondNurseInput) replaceDefault(oldDefault, newDefault care.SecondNurse) {
	if in.needed.Checked == oldDefault.Needed && in.skills.Text == strings.Join(oldDefault.Skills, ", ") {
		in.show(newDefault)
	}
}

// addGapField adds the time since the patient's previous visit, and whether the same nurse must make both.
func addGapField(s *session, f *form.Form, into *care.Gap) {
	entry := f.NewEntry(s.lang.Gap(*into))
	sameNurse := kit.NewCheckbox(s.T("column.same_nurse"), into.SameNurse, f.HandleKey)
	row := kit.Row(nil, entry, sameNurse)
	f.AddField(s.T("column.after_previous"), row, entry, func() (err error) {
		*into, err = form.OrEmpty(parse.Gap, care.Gap{})(s.lang, entry.Text)
		into.SameNurse = sameNurse.Checked
		return err
	}).WithHint(s.T("hint.gap"))
}
