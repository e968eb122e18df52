package ui

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// visitsScreen lists the day's visits.
type visitsScreen struct {
	listScreen[care.VisitID, care.VisitDetail]
	notices *notices

	// Each refresh computes these anew.
	overlapping map[care.VisitID]bool
	repeated    map[care.VisitID]bool
	// planned holds the nurse and the time of each visit that is placed.
	planned map[care.VisitID]string
}

func newVisitsScreen(s *session, notices *notices, showPatient func(care.PatientID)) screen {
	sc := &visitsScreen{notices: notices}
	visitID := func(d care.VisitDetail) care.VisitID { return d.Visit.ID }
	sc.listScreen = newListScreen(s, kit.NewTable(s.lang, visitID, sc.columns(s.lang)...))
	sc.list.EmptyText = s.T("visits.empty")
	sc.list.OnOpen = sc.change
	sc.list.OnDelete = sc.cancel

	sc.actions.Add("visits.add", theme.ContentAddIcon(), always, sc.add)
	sc.actions.Add("common.change", theme.DocumentCreateIcon(), sc.list.HasOneSelected, sc.change)
	sc.actions.Add("visits.move", theme.CalendarIcon(), sc.anySelectedIsDue, sc.move)
	sc.actions.Add("visits.cancel", theme.CancelIcon(), sc.anySelectedIsDue, sc.cancel)
	sc.actions.Add("visits.restore", theme.ContentUndoIcon(), sc.anySelectedIsCancelled, sc.restore)
	sc.actions.Add("visits.patient", theme.AccountIcon(), sc.list.HasOneSelected, func() {
		showPatient(sc.list.Selected()[0].Patient.ID)
	})

	sc.arrange(container.NewBorder(notices.banners.Content, nil, nil, nil, sc.list.Content))
	return sc
}

func (sc *visitsScreen) columns(l *i18n.Language) []kit.Column[care.VisitDetail] {
	type row = care.VisitDetail
	duration := visitColumn("column.duration", 6, func(d row) string { return l.Minutes(d.Visit.Duration) })
	duration.Rank = func(d row) int { return int(d.Visit.Duration) }
	timeWindow := visitColumn("column.window", 20, func(d row) string { return describe.Windows(l, d.Visit.Task) })
	timeWindow.Rank = func(d row) int { return int(d.Visit.Window.To) }

	return []kit.Column[row]{
		visitColumn("sheet.patient", 17, func(d row) string { return d.Patient.Label() }),
		visitColumn("column.file_no", 7, func(d row) string { return d.Patient.FileNo }),
		visitColumn("column.care", 15, func(d row) string { return describe.Care(l, d.Visit.Task) }),
		duration,
		timeWindow,
		visitColumn("column.sector", 10, func(d row) string { return d.Sector.Name }),
		visitColumn("visits.planned", 16, func(d row) string { return sc.planned[d.Visit.ID] }),
		{Title: "visits.remarks", Share: 22, Cell: sc.remarkCell},
	}
}

// visitColumn makes a column of text that is grey for a cancelled visit.
func visitColumn(title i18n.Key, share float32, text func(care.VisitDetail) string) kit.Column[care.VisitDetail] {
	cell := func(d care.VisitDetail) kit.StyledText {
		if d.Visit.Cancelled {
			return kit.Quiet(text(d))
		}
		return kit.Plain(text(d))
	}
	return kit.Column[care.VisitDetail]{Title: title, Share: share, Cell: cell}
}

// remarkCell says what most needs attention in a visit, or else whether it recurs or can wait, and its notes.
func (sc *visitsScreen) remarkCell(d care.VisitDetail) kit.StyledText {
	s := sc.session
	v := d.Visit
	switch {
	case v.MovedTo != 0:
		return kit.Quiet(s.T("visits.moved", "date", s.lang.ShortDate(v.MovedTo)))
	case v.Cancelled:
		return kit.Quiet(s.T("visits.cancelled"))
	case sc.repeated[v.ID]:
		return kit.Alarm(s.T("check.repeat"))
	case sc.overlapping[v.ID]:
		return kit.Caution(s.T("visits.overlaps"))
	case !d.Address.Located():
		return kit.Caution(s.T("patients.no_position"))
	}

	var recurring, urgency string
	if v.Recurring {
		recurring = s.T("about.recurring")
	}
	if v.CanWait {
		urgency = describe.Urgency(s.lang, v.Task)
	}
	return kit.Quiet(i18n.Line(describe.Ties(s.lang, v.Task), recurring, urgency, v.Notes))
}

func (sc *visitsScreen) refresh() {
	s := sc.session
	day := s.desk.Day()
	sc.overlapping = day.Overlapping()
	sc.repeated = s.desk.DayModel().Board().Repeated()
	sc.planned = map[care.VisitID]string{}
	for _, tour := range s.desk.Board().Tours {
		for _, stop := range tour.Stops {
			partner := describe.WithWhom(s.lang, stop.Detail)
			sc.planned[stop.Detail.Visit.ID] = i18n.Line(tour.Nurse.Label(), s.lang.Clock(stop.Start), partner)
		}
	}

	sc.list.SetRows(s.clinic().VisitDetails(day, s.desk.SectorMap()))
	sc.notices.refresh()
}

func (sc *visitsScreen) anySelectedIsDue() bool {
	return slices.ContainsFunc(sc.list.Selected(), func(d care.VisitDetail) bool { return !d.Visit.Cancelled })
}

func (sc *visitsScreen) anySelectedIsCancelled() bool {
	return slices.ContainsFunc(sc.list.Selected(), func(d care.VisitDetail) bool { return d.Visit.Cancelled })
}

func (sc *visitsScreen) add() {
	pickPatient(sc.session, func(patient care.PatientID) { addVisit(sc.session, patient, sc.list.Select) })
}

func (sc *visitsScreen) change() { changeVisit(sc.session, sc.list.SelectedKeys()[0]) }

func (sc *visitsScreen) move() { moveToAnotherDay(sc.session, sc.list.SelectedKeys()...) }

func (sc *visitsScreen) cancel() { cancelVisits(sc.session, true, sc.list.SelectedKeys()...) }

func (sc *visitsScreen) restore() { cancelVisits(sc.session, false, sc.list.SelectedKeys()...) }
