package workbook

import (
	"slices"

	"tournee/internal/i18n"
)

// tableKind is a table that a sheet can hold.
type tableKind int

const (
	// visitsTable is a day's visits, or the roster of patients, which has the same columns.
	visitsTable tableKind = iota
	nursesTable
	clinicTable
	absencesTable
	sectorsTable
	careKindsTable
	meetingsTable
)

// schema lists the columns of a kind of table, and says how to recognise it.
type schema struct {
	name i18n.Key
	// usual are the columns of a blank workbook, or of an export for the tables that a blank workbook lacks.
	usual []column
	// optional are the other columns that are read.
	optional []column
	// required holds groups of columns. A header must have a column of each group.
	required [][]column
	// distinctive columns decide the kind of a header that also fits the visits, but has no column about care.
	distinctive []column
}

func (s schema) allColumns() []column {
	return slices.Concat(s.usual, s.optional)
}

var schemas = [...]schema{
	visitsTable: {
		name: "table.visits",
		usual: []column{
			colFileNo, colName, colAddress, colCity, colPostalCode, colLatitude, colLongitude, colPhone,
			colCare, colDuration, colBlood, colFrom, colTo, colSector, colFollowUp, colSkills, colCanWait, colNotes,
		},
		optional: slices.Concat(
			[]column{colFirstName, colSubject},
			streetColumns,
			[]column{colWindow, colPreferred, colDate, colVisitStatus, colCancelled, colAssigned, colOrder},
			[]column{colDays, colFirstDay, colLastDay, colExcept, colFirm, colAvoid, colPatientNotes},
			secondNurseColumns,
			gapColumns,
			weekColumns,
		),
		required: [][]column{
			{colFileNo, colName, colSubject, colAddress},
			{colFileNo, colAddress, colLatitude, colDuration, colBlood, colCare, colDays, colMonday},
		},
	},
	nursesTable: {
		name:  "table.nurses",
		usual: []column{colNurseNo, colName, colStatus, colSector, colSkills, colStart, colEnd, colWorking},
		optional: slices.Concat(
			[]column{colFirstName, colNurse, colPhone, colOnCall, colHours, colAbsent, colMaxLoad},
			addressColumns,
			[]column{colStartsAtHome, colEndsAtHome, colRotaStart},
			workRuleColumns,
			weekColumns,
		),
		required: [][]column{
			{colNurseNo, colName, colNurse},
			{colNurseNo, colNurse, colStatus, colOnCall, colStart, colEnd, colHours, colWorking, colRotaStart},
		},
		distinctive: []column{colNurseNo, colStatus, colOnCall, colWorking, colRotaStart},
	},
	clinicTable: {
		name:  "table.clinic",
		usual: []column{colClinic, colAddress, colLatitude, colLongitude, colCutoffs},
		optional: slices.Concat(
			[]column{colName, colCity, colPostalCode, colPhone, colStart, colEnd, colDropoff, colMargin, colPaidAnyway},
			[]column{colDetour, colSpeed, colParking, colEvenness, colLeaveMargin, colVisitingHours},
			[]column{colCaution, colCareVariation, colDrivingVariation},
			workRuleColumns,
			priceColumns(),
		),
		required:    [][]column{{colClinic, colCutoffs}},
		distinctive: []column{colClinic, colCutoffs},
	},
	absencesTable: {
		name:     "table.absences",
		usual:    []column{colNurse, colFirstDay, colLastDay, colCover},
		required: [][]column{{colNurse}, {colFirstDay}},
	},
	sectorsTable: {
		name:     "table.sectors",
		usual:    []column{colSector, colNeighbours},
		required: [][]column{{colNeighbours}},
	},
	careKindsTable: {
		name: "table.kinds",
		usual: slices.Concat(
			[]column{colCare, colUsualDuration, colBlood, colSkills, colPoints, colKeeps, colVisitingHours},
			secondNurseColumns,
		),
		required: [][]column{{colUsualDuration}},
	},
	meetingsTable: {
		name: "table.meetings",
		usual: slices.Concat(
			[]column{colNurse, colMeeting, colFrom, colTo, colDate, colDays, colFirstDay, colLastDay, colExcept},
			addressColumns,
		),
		optional:    []column{colWindow, colDuration},
		required:    [][]column{{colMeeting}, {colFrom, colWindow}},
		distinctive: []column{colMeeting},
	},
}
