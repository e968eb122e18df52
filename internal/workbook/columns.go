package workbook

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// column is a meaning that a sheet's column can have. Its own heading is the message "column." + column.
// Clinics store these names in their column mappings, so they must not change.
type column string

// These columns have no [care.Field] of their own name. Some fill a part of one: see [column.field].
const (
	colFirstName     column = "first_name"
	colSubject       column = "subject"
	colHouseNo       column = "house_no"
	colStreetType    column = "street_type"
	colFlat          column = "flat"
	colAddress2      column = "address_2"
	colVisitStatus   column = "visit_status"
	colCancelled     column = "cancelled"
	colCity          column = "city"
	colPostalCode    column = "postal_code"
	colLatitude      column = "latitude"
	colLongitude     column = "longitude"
	colFrom          column = "from"
	colTo            column = "to"
	colDate          column = "date"
	colAssigned      column = "assigned"
	colOrder         column = "order"
	colNurse         column = "nurse"
	colAbsent        column = "absent"
	colOnCall        column = "on_call"
	colStart         column = "start"
	colEnd           column = "end"
	colClinic        column = "clinic"
	colCover         column = "cover"
	colBreakWindow   column = "break_window"
	colPoints        column = "points"
	colUsualDuration column = "usual_duration"
	colMonday        column = "monday"
	colTuesday       column = "tuesday"
	colWednesday     column = "wednesday"
	colThursday      column = "thursday"
	colFriday        column = "friday"
	colSaturday      column = "saturday"
	colSunday        column = "sunday"
	colRotaStart     column = "rota_start"
	colMeeting       column = "meeting"
)

// Each of these columns fills the [care.Field] of the same name. So does each of [priceColumns].
const (
	colFileNo           = column(care.FieldFileNo)
	colName             = column(care.FieldName)
	colPhone            = column(care.FieldPhone)
	colCare             = column(care.FieldCare)
	colNotes            = column(care.FieldNotes)
	colAddress          = column(care.FieldAddress)
	colDuration         = column(care.FieldDuration)
	colBlood            = column(care.FieldBlood)
	colWindow           = column(care.FieldWindow)
	colSector           = column(care.FieldSector)
	colFollowUp         = column(care.FieldFollowUp)
	colSkills           = column(care.FieldSkills)
	colCanWait          = column(care.FieldCanWait)
	colNursesNeeded     = column(care.FieldNursesNeeded)
	colSecondSkills     = column(care.FieldSecondSkills)
	colSecondStay       = column(care.FieldSecondStay)
	colAfterPrevious    = column(care.FieldAfterPrevious)
	colSameNurse        = column(care.FieldSameNurse)
	colNurseNo          = column(care.FieldNurseNo)
	colStatus           = column(care.FieldStatus)
	colHours            = column(care.FieldHours)
	colWorking          = column(care.FieldWorking)
	colCutoffs          = column(care.FieldCutoffs)
	colPatientNotes     = column(care.FieldPatientNotes)
	colFirm             = column(care.FieldFirm)
	colAvoid            = column(care.FieldAvoid)
	colDays             = column(care.FieldDays)
	colFirstDay         = column(care.FieldFirstDay)
	colLastDay          = column(care.FieldLastDay)
	colExcept           = column(care.FieldExcept)
	colMaxLoad          = column(care.FieldMaxLoad)
	colStartsAtHome     = column(care.FieldStartsAtHome)
	colEndsAtHome       = column(care.FieldEndsAtHome)
	colNeighbours       = column(care.FieldNeighbours)
	colDropoff          = column(care.FieldDropoff)
	colPreferred        = column(care.FieldPreferred)
	colBreak            = column(care.FieldBreak)
	colOvertime         = column(care.FieldOvertime)
	colEvenness         = column(care.FieldEvenness)
	colCaution          = column(care.FieldCaution)
	colCareVariation    = column(care.FieldCareVariation)
	colDrivingVariation = column(care.FieldDrivingVariation)
	colLeaveMargin      = column(care.FieldLeaveMargin)
	colMargin           = column(care.FieldMargin)
	colPaidAnyway       = column(care.FieldPaidAnyway)
	colDetour           = column(care.FieldDetour)
	colSpeed            = column(care.FieldSpeed)
	colParking          = column(care.FieldParking)
	colKeeps            = column(care.FieldKeeps)
	colVisitingHours    = column(care.FieldVisitingHours)
)

// addressColumns are those of a home, or of the clinic.
var addressColumns = []column{colAddress, colCity, colPostalCode, colLatitude, colLongitude}

// streetColumns are the parts of a patient's street address that other systems keep apart.
var streetColumns = []column{colHouseNo, colStreetType, colFlat, colAddress2}

// joinableColumns are the meanings that several columns of a table may have. Their cells are read together.
var joinableColumns = []column{colNotes, colPhone, colCare, colStreetType, colAddress2, colVisitStatus, colCancelled}

// valueColumns hold a value or a part of an address, for which a dash or "n/a" means none.
var valueColumns = []column{
	colDate, colFirstDay, colLastDay, colFrom, colTo, colWindow, colPreferred, colDuration, colOrder, colLatitude,
	colLongitude, colHouseNo, colFlat, colAddress2, colNursesNeeded, colSecondStay, colAfterPrevious, colRotaStart,
}

// codedColumns hold words that come back from list to list, and that say nothing of one patient.
var codedColumns = []column{
	colCancelled, colCare, colBlood, colDuration, colFrom, colTo, colWindow, colPreferred, colDays,
	colCanWait, colSkills, colSector, colCity, colFollowUp, colAssigned, colStatus, colOnCall, colWorking, colStart,
	colEnd, colHours, colNursesNeeded, colAfterPrevious,
}

// workRuleColumns are those of a nurse, and of the clinic for all its nurses.
var workRuleColumns = []column{colBreak, colBreakWindow, colOvertime}

// weekColumns are in the order of [care.Week].
var weekColumns = []column{colMonday, colTuesday, colWednesday, colThursday, colFriday, colSaturday, colSunday}

// priceColumns has a column for each of [care.Prices].
func priceColumns() []column {
	var columns []column
	for _, price := range care.Prices {
		columns = append(columns, column(price.Field))
	}
	return columns
}

// field gives the field of a record that the column fills, alone or with other columns.
func (c column) field() care.Field {
	switch c {
	case colHouseNo, colStreetType, colFlat, colAddress2, colCity, colPostalCode, colLatitude, colLongitude:
		return care.FieldAddress
	case colFirstName, colSubject, colNurse, colClinic:
		return care.FieldName
	case colFrom, colTo:
		return care.FieldWindow
	case colStart, colEnd:
		return care.FieldHours
	case colBreakWindow:
		return care.FieldBreak
	case colAbsent:
		return care.FieldWorking
	case colOnCall:
		return care.FieldStatus
	}
	if slices.Contains(weekColumns, c) || c == colRotaStart {
		return care.FieldWeek
	}
	return care.Field(c)
}

// heading gives the column's own heading, which exports and blank workbooks use.
func (c column) heading(l *i18n.Language) string {
	return l.T("column." + i18n.Key(c))
}

// isOwnHeading reports whether a text is the column's own heading in either language, and not just a synonym.
func (c column) isOwnHeading(text string) bool {
	folded := care.Fold(text)
	return folded == care.Fold(c.heading(i18n.English)) || folded == care.Fold(c.heading(i18n.French))
}

func headingsOf(l *i18n.Language, columns ...column) []string {
	headings := make([]string, len(columns))
	for i, c := range columns {
		headings[i] = c.heading(l)
	}
	return headings
}
