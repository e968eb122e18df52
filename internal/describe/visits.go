package describe

import (
	"regexp"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Patient names the patient of a visit, or says that the patient was erased.
func Patient(l *i18n.Language, v care.VisitDetail) string {
	if v.Erased {
		return l.T("stop.erased")
	}
	return v.Patient.Label()
}

// Contact is a patient's phone and file number. It leaves out the number of a patient who has no name, since the
// number then stands for the name.
func Contact(l *i18n.Language, p care.Patient) string {
	if p.FileNo == "" || p.Name == "" {
		return p.Phone
	}
	return i18n.Line(p.Phone, l.T("stop.file", "number", p.FileNo))
}

// OwnNurse names the follow-up nurse, if there is one.
func OwnNurse(l *i18n.Language, v care.VisitDetail) string {
	if v.OwnNurse == "" {
		return ""
	}
	return l.T("stop.own_nurse", "nurse", v.OwnNurse)
}

// Pins names the nurse and the time that the user has fixed for a visit, if any.
func Pins(l *i18n.Language, v care.VisitDetail) string {
	var pinnedNurse, fixedTime string
	if v.PinnedTo != "" {
		pinnedNurse = l.T("stop.pinned", "nurse", v.PinnedTo)
	}
	if v.Visit.Fixed != 0 {
		fixedTime = l.T("stop.fixed", "time", l.Clock(v.Visit.Fixed))
	}
	return i18n.Line(pinnedNurse, fixedTime)
}

var bloodWord = regexp.MustCompile(`(?i)\b(blood|sang|sanguine?)\b`)

// Care names the care. It marks a blood draw, unless the name already makes that clear.
func Care(l *i18n.Language, t care.Task) string {
	switch {
	case !t.Blood:
		return t.Care
	case t.Care == "":
		return l.T("stop.blood_draw")
	case bloodWord.MatchString(t.Care) && care.NamesADraw(t.Care):
		return t.Care
	}
	return l.T("stop.with_draw", "care", t.Care)
}

// Task is the care, its length, its windows and what ties it to other visits.
func Task(l *i18n.Language, t care.Task) string {
	name := t.Care
	if name == "" && t.Blood {
		name = l.T("stop.blood_draw")
	}
	return i18n.Line(name, l.Minutes(t.Duration), Windows(l, t), Ties(l, t))
}

// Windows is a task's firm windows and its preferred one, where it has them.
func Windows(l *i18n.Language, t care.Task) string {
	if t.Preferred == (care.Hours{}) {
		return l.Windows(t.Windows())
	}
	return i18n.Line(l.Windows(t.Windows()), l.T("stop.preferably", "window", l.Window(t.Preferred)))
}

// Urgency says whether a visit can wait until tomorrow.
func Urgency(l *i18n.Language, t care.Task) string {
	if t.CanWait {
		return l.T("stop.can_wait")
	}
	return l.T("stop.cannot_wait")
}
