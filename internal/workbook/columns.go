package workbook

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// column is a meaning that a column can have. Its heading is the message "column." + column.
type column string

const (
	colFirstName     column = "first_name"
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
	colOnCall        column = "on_call"
	colStart         column = "start"
	colEnd           column = "end"
	colClinic        column = "clinic"
	colCover         column = "cover"
	colBreakWindow   column = "break_window"
	colKeeps         column = "keeps"
	colPoints        column = "points"
	colUsualDuration column = "usual_duration"
	colMonday        column = "monday"
	colTuesday       column = "tuesday"
	colWednesday     column = "wednesday"
	colThursday      column = "thursday"
	colFriday        column = "friday"
	colSaturday      column = "saturday"
	colSunday        column = "sunday"

	colFileNo       = column(care.FieldFileNo)
	colName         = column(care.FieldName)
	colPhone        = column(care.FieldPhone)
	colCare         = column(care.FieldCare)
	colNotes        = column(care.FieldNotes)
	colAddress      = column(care.FieldAddress)
	colDuration     = column(care.FieldDuration)
	colBlood        = column(care.FieldBlood)
	colWindow       = column(care.FieldWindow)
	colSector       = column(care.FieldSector)
	colFollowUp     = column(care.FieldFollowUp)
	colSkills       = column(care.FieldSkills)
	colCanWait      = column(care.FieldCanWait)
	colNurseNo      = column(care.FieldNurseNo)
	colStatus       = column(care.FieldStatus)
	colWorking      = column(care.FieldWorking)
	colCutoffs      = column(care.FieldCutoffs)
	colPatientNotes = column(care.FieldPatientNotes)
	colFirm         = column(care.FieldFirm)
	colAvoid        = column(care.FieldAvoid)
	colDays         = column(care.FieldDays)
	colFirstDay     = column(care.FieldFirstDay)
	colLastDay      = column(care.FieldLastDay)
	colExcept       = column(care.FieldExcept)
	colMaxLoad      = column(care.FieldMaxLoad)
	colStartsAtHome = column(care.FieldStartsAtHome)
	colEndsAtHome   = column(care.FieldEndsAtHome)
	colNeighbours   = column(care.FieldNeighbours)
	colDropoff      = column(care.FieldDropoff)
	colPreferred    = column(care.FieldPreferred)
	colBreak        = column(care.FieldBreak)
	colOvertime     = column(care.FieldOvertime)
	colEvenness     = column(care.FieldEvenness)
	colLeaveMargin  = column(care.FieldLeaveMargin)
	colMargin       = column(care.FieldMargin)
	colPaidAnyway   = column(care.FieldPaidAnyway)
	colDetour       = column(care.FieldDetour)
	colSpeed        = column(care.FieldSpeed)
	colParking      = column(care.FieldParking)
	colVisiting     = column(care.FieldVisitingHours)
)

// teamColumns are those of a nurse, and of the clinic for all its nurses.
var teamColumns = []column{colBreak, colBreakWindow, colOvertime}

// weekColumns are in the order of care.Week.
var weekColumns = []column{colMonday, colTuesday, colWednesday, colThursday, colFriday, colSaturday, colSunday}

func priceColumns() (columns []column) {
	for _, price := range care.Prices {
		columns = append(columns, column(price.Field))
	}
	return columns
}

// field is what the column helps to fill.
func (c column) field() care.Field {
	switch c {
	case colCity, colPostalCode, colLatitude, colLongitude:
		return care.FieldAddress
	case colFirstName, colNurse, colClinic:
		return care.FieldName
	case colFrom, colTo:
		return care.FieldWindow
	case colStart, colEnd:
		return care.FieldHours
	case colBreakWindow:
		return care.FieldBreak
	case colOnCall:
		return care.FieldStatus
	}
	if slices.Contains(weekColumns, c) {
		return care.FieldWeek
	}
	return care.Field(c)
}

func (c column) heading(l *i18n.Language) string { return l.T("column." + i18n.Key(c)) }

// synonyms are understood besides each column's own heading in both languages.
var synonyms = map[column]string{
	colFileNo: "file, file number, file id, patient no, patient number, patient id, client no, record no, record number, " +
		"chart no, chart number, mrn, dossier, n dossier, no de dossier, n de dossier, numéro de dossier, numéro dossier, num dossier, no usager",
	colName: "patient, patient name, client, client name, full name, last name, surname, family name, usager, bénéficiaire, " +
		"nom du patient, nom patient, nom de l'usager, nom complet, nom de famille, nom et prénom, nom prénom, prénom et nom",
	colFirstName:  "given name, forename, prénoms",
	colPhone:      "tel, phone no, phone number, tel no, no de téléphone, numéro de téléphone, no tel",
	colCare:       "care type, type of care, kind of care, service, treatment, soins, type de soin, type de soins, intervention, acte",
	colNotes:      "note, comment, comments, remarks, instructions, commentaire, commentaires, remarque, remarques, consignes",
	colAddress:    "street, street address, home address, rue, domicile, adresse du domicile",
	colCity:       "town, municipality, village, municipalité, localité, commune",
	colPostalCode: "postcode, zip, zip code, cp, npa",
	colLatitude:   "lat",
	colLongitude:  "lon, lng, long",
	colDuration:   "duration min, duration minutes, minutes, length, visit duration, durée min, durée minutes, durée en minutes, durée de la visite",
	colBlood:      "blood, draw, blood sample, blood test, sang, prises de sang, prélèvement, prélèvement sanguin, pds",
	colFrom:       "earliest, earliest start, not before, window start, start, start time, au plus tôt, pas avant, à partir de, début, heure de début, heure début",
	colTo:         "latest, latest start, not after, until, window end, end, end time, au plus tard, jusqu'à, fin, heure de fin, heure fin",
	colWindow:     "time window, time slot, time, plage, fenêtre, créneau, heure",
	colSector:     "zone, area, district, territory, territoire, quartier",
	colFollowUp: "follow-up, own nurse, usual nurse, primary nurse, regular nurse, followed by, suivi, suivie par, " +
		"infirmière de suivi, infirmière attitrée, infirmière pivot, infirmière référente, intervenant pivot",
	colSkills:        "skill, required skills, qualifications, compétence, compétences requises",
	colCanWait:       "postponable, deferrable, may wait, peut attendre, report possible",
	colDate:          "visit date, date of visit, date de visite, date de la visite",
	colAssigned:      "assigned, assigned to, affectée à, assigné à, assignée à, affectation",
	colOrder:         "sequence, stop, rang",
	colNurseNo:       "nurse number, nurse id, employee no, employee number, employee id, staff no, no matricule, no employé, no d'employé, numéro d'employé",
	colNurse:         "nurse name, infirmier, intervenant, intervenante, nom de l'infirmière",
	colStatus:        "type",
	colOnCall:        "rappel, liste de rappel",
	colStart:         "start time, shift start, from, heure de début, heure début, début du quart, de",
	colEnd:           "end time, shift end, to, heure de fin, heure fin, fin du quart, à",
	colWorking:       "present, available, on duty, works, présente, disponible, travaille",
	colClinic:        "clinic name, nom de la clinique, clsc, établissement",
	colDays:          "weekdays, visit days, frequency, recurrence, fréquence, récurrence, jours de visite",
	colFirstDay:      "first date, start date, date de début, première date",
	colLastDay:       "last date, end date, date de fin, dernière date",
	colExcept:        "exceptions, sauf",
	colUsualDuration: "default duration, durée par défaut",
	colVisiting:      "visit hours, heures de visites, heures des visites",
	colNeighbours:    "neighbors, voisins",
	colCutoffs:       "cut-off, cut-off times, lab cut-offs, laboratory cut-offs, deadlines, heure limite, heures de tombée, heures limites du laboratoire",
}
