package workbook

import (
	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
)

func (r *row) readNurse() {
	var nurse importer.NurseRow
	nurse.No = r.text(colNurseNo)
	nurse.Name = r.fullName(r.table.nameColumn())
	nurse.Phone = phonesOf(r)
	nurse.Skills = r.skills()
	nurse.Home = r.address()
	nurse.StartsAtHome = r.yes(colStartsAtHome)
	nurse.EndsAtHome = r.yes(colEndsAtHome)
	nurse.SectorName = r.text(colSector)
	shiftReader{r}.readHours(&nurse)
	nurse.Working = readOr(r, colWorking, parse.CellYesNo, true)
	if isAbsent := readOr(r, colAbsent, parse.CellCalledOff, false); isAbsent {
		nurse.Working = false
	}
	nurse.OnCall = r.onCall()
	readNumber(r, colMaxLoad, &nurse.MaxLoad, 0, care.MaxPoints)

	// Empty cells leave these two nil, which means the clinic's.
	if r.fills(colBreak, colBreakWindow) {
		nurse.Break = new(r.workBreak())
	}
	if r.fills(colOvertime) {
		nurse.Overtime = new(care.Minutes)
		readNumber(r, colOvertime, nurse.Overtime, 0, care.LongestOvertime)
	}

	weeksReader{r}.readWeeks(&nurse.Nurse)
	nurse.Cells = r.filledFields()

	if !r.failed {
		r.validateNurse(nurse)
	}
	if r.failed {
		return
	}
	if joined := (shiftReader{r}).joinSecondRound(nurse); !joined {
		files := r.table.files
		files.List.Nurses = append(files.List.Nurses, nurse)
		files.nurseRows = append(files.nurseRows, r)
	}
}

// onCall reads the status, which a yes or no in the column On call overrides.
func (r *row) onCall() bool {
	byStatus := readOr(r, colStatus, parse.CellOnCall, false)
	return readOr(r, colOnCall, parse.CellYesNo, byStatus)
}

// validateNurse reports only the first fault: of the name, else of the hours, else of any other field.
func (r *row) validateNurse(nurse importer.NurseRow) {
	faults := nurse.Validate()
	_, hasNameFault := faults.Of(care.FieldName)

	// With only one end given, the hours depend on the clinic's, and verifyShifts checks them.
	if !hasNameFault && nurse.Start != nil && nurse.End != nil {
		hours := nurse.Shift(care.Hours{}).Span()
		if !hours.IsValidShift() {
			r.failBackwards(care.FieldHours, hours)
			return
		}
	}
	if len(faults) > 0 {
		r.reportFaults(faults[:1])
	}
}
