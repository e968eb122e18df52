package workbook

import (
	"cmp"
	"io"
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// WriteClinic writes the patients, nurses, sectors and settings, so that they import again as they are.
func WriteClinic(w io.Writer, clinic *care.Clinic, l *i18n.Language) error {
	e := clinicExporter{book: spreadsheet.NewWriter(), clinic: clinic, language: l}
	e.addPatients()
	e.addNurses()
	e.addAbsences()
	e.addMeetings()
	e.addSectors()
	e.addCareKinds()
	e.addSettings()
	return e.book.Finish(w)
}

// clinicExporter adds a clinic's tables to a workbook.
type clinicExporter struct {
	book     *spreadsheet.Writer
	clinic   *care.Clinic
	language *i18n.Language
}

func (e clinicExporter) addTable(name i18n.Key, columns []column, records []record) {
	rows := make([][]spreadsheet.Entry, len(records))
	for i, r := range records {
		for _, c := range columns {
			rows[i] = append(rows[i], r[c])
		}
	}
	e.book.AddSheet(e.language.T(name), headingsOf(e.language, columns...), rows)
}

func (e clinicExporter) yesNoEntry(yes bool) spreadsheet.Entry {
	return spreadsheet.TextEntry(yesNo(e.language, yes))
}

// nurseReference gives the number, or else the name, by which other rows refer to a nurse. It is empty for id 0.
func (e clinicExporter) nurseReference(id care.NurseID) string {
	nurse := e.clinic.Nurses[id]
	return cmp.Or(nurse.No, nurse.Name)
}

// addPatients writes a row for each recurring care, and at least one for each patient.
func (e clinicExporter) addPatients() {
	columns := slices.Concat(
		[]column{colFileNo, colName},
		addressColumns,
		[]column{colPhone, colSector, colFollowUp, colFirm, colAvoid, colPatientNotes},
		[]column{colDays, colFirstDay, colLastDay, colExcept},
		[]column{colCare, colDuration, colBlood, colFrom, colTo, colWindow, colPreferred},
		[]column{colSkills, colCanWait, colNotes},
		secondNurseColumns,
		gapColumns,
	)
	var records []record
	for _, patient := range e.clinic.PatientList() {
		// An import takes the address on a patient's first row for the home.
		if len(patient.Recurring) == 0 || patient.Recurring[0].Elsewhere != (care.Address{}) {
			records = append(records, e.patientRecord(patient, patient.Home))
		}
		for _, recurrence := range patient.Recurring {
			records = append(records, e.recurrenceRecord(patient, recurrence))
		}
	}
	e.addTable("table.patients", columns, records)
}

func (e clinicExporter) patientRecord(patient care.Patient, address care.Address) record {
	var avoided []string
	for _, id := range patient.Avoid {
		avoided = append(avoided, e.nurseReference(id))
	}
	r := record{
		colFileNo:       spreadsheet.TextEntry(patient.FileNo),
		colName:         spreadsheet.TextEntry(patient.Name),
		colPhone:        spreadsheet.TextEntry(patient.Phone),
		colSector:       spreadsheet.TextEntry(e.clinic.Sectors[patient.Sector].Name),
		colFollowUp:     spreadsheet.TextEntry(e.nurseReference(patient.FollowUp)),
		colFirm:         e.yesNoEntry(patient.Firm),
		colAvoid:        namesEntry(avoided),
		colPatientNotes: spreadsheet.TextEntry(patient.Notes),
	}
	r.setAddress(address)
	return r
}

func (e clinicExporter) recurrenceRecord(patient care.Patient, recurrence care.Recurrence) record {
	r := e.patientRecord(patient, cmp.Or(recurrence.Elsewhere, patient.Home))

	e.setRule(r, recurrence.Rule)

	task := recurrence.Task
	r[colCare] = spreadsheet.TextEntry(task.Care)
	r[colDuration] = spreadsheet.NumberEntry(task.Duration)
	r[colBlood] = e.yesNoEntry(task.Blood)
	r[colPreferred] = rangeEntry(task.Preferred)
	r[colSkills] = skillsEntry(task.Skills)
	r[colCanWait] = e.yesNoEntry(task.CanWait)
	r[colNotes] = spreadsheet.TextEntry(task.Notes)
	r.setSecondNurse(task.Second, e.clinic.Settings.Kind(task.Care).Second)
	r[colAfterPrevious] = spreadsheet.TextEntry(e.language.Gap(task.After))
	r[colSameNurse] = e.yesNoEntry(task.After.SameNurse)

	// An empty cell would take the skills of the kind of care.
	if len(task.Skills) == 0 && len(e.clinic.Settings.Kind(task.Care).Skills) > 0 {
		r[colSkills] = noneEntry
	}
	if len(task.Several) > 0 {
		r[colWindow] = spreadsheet.TextEntry(e.language.Windows(task.Several))
		return r
	}
	if task.Window.From != care.AnyTime.From {
		r[colFrom] = spreadsheet.ClockEntry(task.Window.From)
	}
	if task.Window.To != care.AnyTime.To {
		r[colTo] = spreadsheet.ClockEntry(task.Window.To)
	}
	return r
}

func (e clinicExporter) addNurses() {
	columns := slices.Concat(
		[]column{colNurseNo, colName, colPhone, colStatus, colSector, colSkills, colStart, colEnd},
		weekColumns,
		[]column{colRotaStart},
		workRuleColumns,
		[]column{colMaxLoad, colStartsAtHome, colEndsAtHome},
		addressColumns,
	)
	var records []record
	for _, nurse := range e.clinic.NurseList() {
		records = append(records, e.nurseRecord(nurse))
	}
	e.addTable("table.nurses", columns, records)
}

func (e clinicExporter) nurseRecord(nurse care.Nurse) record {
	r := record{
		colNurseNo:      spreadsheet.TextEntry(nurse.No),
		colName:         spreadsheet.TextEntry(nurse.Name),
		colPhone:        spreadsheet.TextEntry(nurse.Phone),
		colStatus:       spreadsheet.TextEntry(describe.Status(e.language, nurse)),
		colSector:       spreadsheet.TextEntry(e.clinic.Sectors[nurse.Sector].Name),
		colSkills:       skillsEntry(nurse.Skills),
		colStartsAtHome: e.yesNoEntry(nurse.StartsAtHome),
		colEndsAtHome:   e.yesNoEntry(nurse.EndsAtHome),
	}
	r.setAddress(nurse.Home)
	r.setWorkRules(nurse.Break, nurse.Overtime)

	if nurse.Hours.IsSplit() {
		r[colStart] = spreadsheet.TextEntry(shiftText(nurse.Hours))
	} else if nurse.Hours != (care.WorkingHours{}) {
		r[colStart] = spreadsheet.ClockEntry(nurse.Hours.From)
		r[colEnd] = spreadsheet.ClockEntry(nurse.Hours.To)
	}
	if nurse.MaxLoad > 0 {
		r[colMaxLoad] = spreadsheet.NumberEntry(nurse.MaxLoad)
	}
	if len(nurse.Rota.Weeks) > 0 {
		e.setRota(r, nurse.Rota)
		return r
	}
	for i, c := range weekColumns {
		if shift := nurse.Week[care.Week[i]]; shift.Off {
			r[c] = e.yesNoEntry(false)
		} else {
			r[c] = spreadsheet.TextEntry(shiftText(shift.Hours))
		}
	}
	return r
}

func (e clinicExporter) addAbsences() {
	var records []record
	for _, nurse := range e.clinic.NurseList() {
		for _, absence := range nurse.Absences {
			records = append(records, record{
				colNurse:    spreadsheet.TextEntry(e.nurseReference(nurse.ID)),
				colFirstDay: datesEntry(absence.First),
				colLastDay:  datesEntry(absence.Last),
				colCover:    spreadsheet.TextEntry(e.nurseReference(absence.Cover)),
			})
		}
	}
	e.addTable("table.absences", schemas[absencesTable].usual, records)
}

func (e clinicExporter) addMeetings() {
	var records []record
	for _, meeting := range e.clinic.Settings.Meetings {
		var nurses []string
		for _, id := range meeting.Nurses {
			nurses = append(nurses, e.nurseReference(id))
		}
		r := record{
			colNurse:   namesEntry(nurses),
			colMeeting: spreadsheet.TextEntry(meeting.Name),
			colFrom:    spreadsheet.ClockEntry(meeting.Hours.From),
			colTo:      spreadsheet.ClockEntry(meeting.Hours.To),
		}
		r.setAddress(meeting.Address)
		if meeting.Rule.IsOnce() {
			r[colDate] = datesEntry(meeting.Rule.First)
		} else {
			e.setRule(r, meeting.Rule)
		}
		records = append(records, r)
	}
	e.addTable("table.meetings", schemas[meetingsTable].usual, records)
}

func (e clinicExporter) setRule(r record, rule care.RecurrenceRule) {
	r[colDays] = spreadsheet.TextEntry(describe.Days(e.language, rule))
	r[colFirstDay] = datesEntry(rule.First)
	r[colLastDay] = datesEntry(rule.Last)
	r[colExcept] = datesEntry(rule.Except...)
}

func (e clinicExporter) addSectors() {
	var records []record
	for _, sector := range e.clinic.SectorList() {
		r := record{colSector: spreadsheet.TextEntry(sector.Name)}
		// Neighbours that the user has not confirmed stay empty, and are worked out from the homes again.
		if sector.NeighboursConfirmed {
			var names []string
			for _, id := range sector.Neighbours {
				names = append(names, e.clinic.Sectors[id].Name)
			}
			slices.Sort(names)
			r[colNeighbours] = cmp.Or(namesEntry(names), noneEntry)
		}
		records = append(records, r)
	}
	e.addTable("table.sectors", schemas[sectorsTable].usual, records)
}

func (e clinicExporter) addCareKinds() {
	var records []record
	for _, kind := range e.clinic.Settings.Kinds {
		r := record{
			colCare:          spreadsheet.TextEntry(kind.Name),
			colUsualDuration: durationEntry(kind.Duration),
			colBlood:         e.yesNoEntry(kind.Blood),
			colSkills:        skillsEntry(kind.Skills),
			colPoints:        spreadsheet.NumberEntry(kind.Points),
			colKeeps:         durationEntry(kind.Keeps),
			colVisitingHours: rangeEntry(kind.VisitingHours),
		}
		r.setSecondNurse(kind.Second, care.SecondNurse{})
		records = append(records, r)
	}
	e.addTable("table.kinds", schemas[careKindsTable].usual, records)
}

func (e clinicExporter) addSettings() {
	columns := slices.Concat(
		[]column{colClinic, colPhone},
		addressColumns,
		[]column{colCutoffs, colStart, colEnd, colVisitingHours, colDropoff, colMargin, colPaidAnyway},
		[]column{colDetour, colSpeed, colParking, colEvenness, colLeaveMargin},
		workRuleColumns,
		priceColumns(),
		[]column{colCaution, colCareVariation, colDrivingVariation},
	)

	settings := e.clinic.Settings
	rules := settings.WorkRules
	r := record{
		colClinic:        spreadsheet.TextEntry(settings.Name),
		colPhone:         spreadsheet.TextEntry(settings.Phone),
		colCutoffs:       spreadsheet.TextEntry(e.language.Cutoffs(settings.Cutoffs)),
		colStart:         spreadsheet.ClockEntry(settings.Hours.From),
		colEnd:           spreadsheet.ClockEntry(settings.Hours.To),
		colVisitingHours: rangeEntry(settings.VisitingHours),
		colDropoff:       spreadsheet.NumberEntry(settings.Dropoff),
		colMargin:        spreadsheet.NumberEntry(settings.Margin),
		colPaidAnyway:    e.yesNoEntry(settings.PaidAnyway),
		colDetour:        spreadsheet.NumberEntry(settings.Driving.Detour),
		colSpeed:         spreadsheet.NumberEntry(settings.Driving.KmPerHour),
		colParking:       spreadsheet.NumberEntry(settings.Driving.Parking),
		colEvenness:      spreadsheet.NumberEntry(rules.Evenness),
	}
	r[colCaution] = spreadsheet.NumberEntry(settings.Caution)
	r[colCareVariation] = spreadsheet.NumberEntry(settings.Variation.Care)
	r[colDrivingVariation] = spreadsheet.NumberEntry(settings.Variation.Driving)
	r.setAddress(settings.Address)
	r.setWorkRules(&rules.Break, &rules.Overtime)
	if rules.LeaveLate {
		r[colLeaveMargin] = spreadsheet.NumberEntry(rules.LeaveMargin)
	}
	for _, price := range care.Prices {
		r[column(price.Field)] = spreadsheet.NumberEntry(*price.Of(&settings))
	}
	e.addTable("table.clinic", columns, []record{r})
}
