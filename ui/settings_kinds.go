package ui

import (
	"cmp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// showKinds adds the section that lists the kinds of care.
func (sc *settingsScreen) showKinds(pane kit.Pane) {
	s := sc.session
	settings := s.clinic().Settings
	pane.AddSection(s.T("table.kinds"), newAddButton(s, func() { editKind(s, care.Kind{Points: 1}) }))
	for _, kind := range settings.Kinds {
		pane.AddLine(kit.Wrapped(kit.Plain(describeKind(s.lang, kind))),
			newEditButton(func() { editKind(s, kind) }),
			newDeleteButton(func() { putSettings(s, settings.WithKind(kind.Name, nil)) }))
	}
	if len(settings.Kinds) == 0 {
		pane.Add(kit.Wrapped(kit.Quiet(s.T("settings.no_kinds"))))
	}
}

// describeKind puts all that is set for a kind of care on one line.
func describeKind(l *i18n.Language, kind care.Kind) string {
	var keeps string
	if kind.Keeps != 0 {
		keeps = l.T("team.keeps", "time", l.Minutes(kind.Keeps))
	}
	return i18n.Line(
		kind.Name,
		describe.KindOfDraw(l, kind),
		formatNonZero(kind.Duration, l.Minutes),
		formatNonZero(kind.VisitingHours, l.Hours),
		strings.Join(kind.Skills, ", "),
		describe.Nurses(l, kind.Second),
		l.Count("settings.points", int(kind.Points)),
		keeps,
	)
}

// editKind edits a kind of care, or adds one if it has no name.
func editKind(s *session, kind care.Kind) {
	settings := s.clinic().Settings
	oldName := kind.Name

	f := s.newForm(cmp.Or(oldName, s.T("settings.new_kind")), kit.Quiet(s.T("hint.kind")))
	name := f.Text("column.care", &kind.Name).WithCheck(func() error {
		existing := settings.Kind(kind.Name).Name
		taken := existing != "" && existing != oldName
		return cmp.Or(fieldError(f, kind.Validate(), care.FieldCare), f.ErrorIf(taken, "form.name_taken"))
	})
	addOptionalDurationField(f, "column.usual_duration", &kind.Duration).WithHint(s.T("hint.minutes"))
	blood := f.Checkbox("column.blood", &kind.Blood)
	if oldName == "" {
		name.Input.(*kit.Entry).OnChanged = blood.Input.(*kit.Checkbox).FollowText(care.NamesADraw)
	}
	addOptionalDurationField(f, "column.keeps", &kind.Keeps).WithHint(s.T("hint.keeps")).WithCheck(func() error {
		return fieldError(f, kind.Validate(), care.FieldKeeps)
	})
	f.Hours(s.T("column.visiting_hours"), &kind.VisitingHours, settings.VisitingHours).
		WithHint(s.T("hint.kind_hours"))
	addSkillsField(s, f, &kind.Skills)
	addSecondNurseField(s, f, &kind.Second)
	form.Number(f, "column.points", &kind.Points, 0, care.MaxPoints).WithHint(s.T("hint.points"))

	f.Show("common.ok", func() bool { return putSettings(s, settings.WithKind(oldName, &kind)) })
}

// addOptionalDurationField adds a field for a duration, in which empty stands for 0.
func addOptionalDurationField(f *form.Form, label i18n.Key, into *care.Minutes) *form.Field {
	return form.Parsed(f, label, formatNonZero(*into, formatInt), into, form.OrEmpty(parse.Duration, 0))
}
