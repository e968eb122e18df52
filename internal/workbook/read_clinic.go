package workbook

import (
	"cmp"

	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
)

// readClinic reads the one row that holds the clinic's address and settings.
func (r *row) readClinic() {
	settings := care.DefaultSettings()
	settings.Name = cmp.Or(r.text(colClinic), r.text(colName))
	settings.Phone = phonesOf(r)
	settings.Address = r.address()
	settings.PaidAnyway = r.yes(colPaidAnyway)
	settings.Hours.From = readOr(r, colStart, parse.CellClock, settings.Hours.From)
	settings.Hours.To = readOr(r, colEnd, parse.CellEnd, settings.Hours.To)
	settings.VisitingHours = cmp.Or(r.visitingHours(), settings.VisitingHours)
	settings.Cutoffs = readOr(r, colCutoffs, parse.CellCutoffs, nil)

	rules := &settings.WorkRules
	rules.Break = r.workBreak()
	rules.LeaveLate = r.fills(colLeaveMargin)
	readNumber(r, colOvertime, &rules.Overtime, 0, care.LongestOvertime)
	readNumber(r, colEvenness, &rules.Evenness, 0, care.MostEven)
	readNumber(r, colLeaveMargin, &rules.LeaveMargin, 0, care.LongestPause)

	readNumber(r, colMargin, &settings.Margin, 0, care.LongestPause)
	readNumber(r, colCaution, &settings.Caution, care.Tight, care.MostCareful)
	readNumber(r, colCareVariation, &settings.Variation.Care, 0, care.MaxVariation)
	readNumber(r, colDrivingVariation, &settings.Variation.Driving, 0, care.MaxVariation)
	readNumber(r, colDropoff, &settings.Dropoff, 0, care.LongestPause)
	readNumber(r, colParking, &settings.Driving.Parking, 0, care.LongestPause)
	readNumber(r, colDetour, &settings.Driving.Detour, 1, care.MaxDetour)
	readNumber(r, colSpeed, &settings.Driving.KmPerHour, care.LeastSpeed, care.MaxSpeed)
	for _, price := range care.Prices {
		readNumber(r, column(price.Field), price.Of(&settings), 0, price.Most)
	}

	files := r.table.files
	switch {
	case r.failed:
		return
	case !settings.Hours.IsValidShift():
		r.failBackwards(care.FieldHours, settings.Hours)
	case files.clinicRow != nil:
		r.fail(colClinic, r.table.language.T("read.second_clinic"))
	default:
		files.List.Clinic = &importer.ClinicRow{Settings: settings, Cells: r.filledFields()}
		files.clinicRow = r
	}
}
