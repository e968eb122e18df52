package describe

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Status says whether a nurse is "regular" or "on call".
func Status(l *i18n.Language, n care.Nurse) string {
	if n.OnCall {
		return l.T("nurse.on_call")
	}
	return l.T("nurse.regular")
}

// KindOfDraw says that a kind of care is a blood draw, or that it is not one although its name suggests so.
func KindOfDraw(l *i18n.Language, k care.Kind) string {
	if k.Blood {
		return l.T("settings.is_draw")
	}
	return messageIf(l, care.NamesADraw(k.Name), "settings.is_no_draw")
}

// OvertimeLimit says how much overtime is allowed, or that none is.
func OvertimeLimit(l *i18n.Language, limit care.Minutes) string {
	if limit == 0 {
		return l.T("team.no_overtime")
	}
	return l.T("team.overtime", "time", l.Minutes(limit))
}

// Break says how long a break is and when it starts, or that there is none.
func Break(l *i18n.Language, b care.Break) string {
	if b.Length == 0 {
		return l.T("team.no_break")
	}
	return l.T("team.break_of", "time", l.Minutes(b.Length), "window", l.Window(b.Window))
}
