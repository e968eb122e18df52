package workbook

import "tournee/internal/heading"

// headingPattern gives a meaning to the headings that have some words.
type headingPattern struct {
	column column
	heading.Pattern
}

func pattern(c column, words string) headingPattern {
	return headingPattern{column: c, Pattern: heading.MustCompile(words)}
}

// These words may stand in any heading about a patient, about a visit, or about its time.
const (
	ofPatient = " patient? main?"
	ofVisit   = " patient? visit? appt? planned?"
	ofTime    = ofVisit + " care? time? heure? hours? date? when? window? arrival? utc? format? 1?"
	ofPlace   = ofPatient + " home? visit? care? stop? address? location?"
	ofNurse   = " nurse? employee?"
	ofShift   = ofNurse + " visit? time? heure? when? day? planned? own?"
)

// headingPatterns are tried for a heading that is neither a column's own nor one of its synonyms. Of two patterns that
// fit a heading, or of two headings that fit a column, the earlier pattern wins.
var headingPatterns = map[tableKind][]headingPattern{
	visitsTable: {
		pattern(colFileNo, "file number? id? code?"+ofPatient),
		pattern(colFileNo, "patient number/id/code main?"),
		pattern(colName, "name prenom full?"+ofPatient),
		pattern(colName, "surname/last name?"+ofPatient),
		pattern(colName, "name first last"+ofPatient),
		pattern(colFirstName, "prenom/first name? surname?"+ofPatient),
		pattern(colName, "name/patient full?"+ofPatient),
		pattern(colName, "name contact/stop/location"+ofPatient),
		pattern(colSubject, "subject/label visit? name?"),
		pattern(colPhone, "phone home? number? preferred? contact? 1?"+ofPatient),
		pattern(colPhone, "phone/mobile home? number? other? contact? 1/2?"+ofPatient),

		pattern(colHouseNo, "house/street/door/address number"+ofPlace),
		pattern(colHouseNo, "house"),
		pattern(colAddress, "address/street full? line? 1? street? name? label? number? house?"+ofPlace),
		pattern(colAddress, "location/home full?"+ofPlace),
		pattern(colStreetType, "street type"),
		pattern(colStreetType, "direction street?"),
		pattern(colFlat, "flat/appt number?"+ofPlace),
		pattern(colAddress2, "address/street 2/other line? street?"+ofPlace),
		pattern(colAddress2, "home/house name? number? flat?"),
		pattern(colCity, "city name? province? status? postal? code?"+ofPlace),
		pattern(colPostalCode, "postal code?"+ofPlace),
		pattern(colLatitude, "latitude gps?"+ofPlace),
		pattern(colLongitude, "longitude gps?"+ofPlace),
		pattern(colSector, "sector name? code? number?"+ofPlace),

		pattern(colVisitStatus, "status current? window? code? label? care? file? flag?"+ofVisit),
		pattern(colCancelled, "cancelled status? flag?"+ofVisit),
		pattern(colBlood, "blood/draw/lab todo? test? type? flag?"+ofVisit),
		pattern(colCare, "care name? label? type? notes? main?"+ofVisit),
		pattern(colCare, "visit/appt type code? name? label? planned?"),
		pattern(colCare, "care other/todo"),
		pattern(colCare, "todo"),
		pattern(colSkills, "skills nurse?"+ofVisit),

		pattern(colDate, "date/day care? time? heure? utc? format?"+ofVisit),
		pattern(colPreferred, "preferred time/heure/window/when"+ofTime),
		pattern(colFrom, "earliest start?"+ofTime),
		pattern(colTo, "latest start? end?"+ofTime),
		pattern(colFrom, "start"+ofTime),
		pattern(colTo, "end"+ofTime),
		pattern(colFrom, "min heure/window"+ofTime),
		pattern(colTo, "max heure/window"+ofTime),
		pattern(colDuration, "duration/minutes min? hours? seconds? format? care? stop? onsite? time?"+ofVisit),
		pattern(colDuration, "time care/stop/onsite/min min? minutes? hours? seconds?"+ofVisit),
		pattern(colWindow, "window/when/time/heure/hours/arrival/visit/appt day?"+ofTime),
		pattern(colDuration, "hours/min care?"+ofVisit),

		pattern(colFollowUp, "nurse own/main/preferred name? number? id?"),
		pattern(colAssigned, "nurse/employee/assigned name? full? latest? visit? planned?"),
		pattern(colAssigned, "nurse/employee number/id/code assigned?"),
		pattern(colOrder, "order visit? stop? number?"),
		pattern(colOrder, "stop number"),
		pattern(colNotes, "notes access? other? nurse? care? stop? address? location? 1/2?"+ofVisit),
		pattern(colNotes, "door/access code? number?"),
	},
	meetingsTable: {
		pattern(colNurse, "nurse/employee name?"),
	},
	nursesTable: {
		pattern(colNurseNo, "nurse/employee number/id/code"),
		pattern(colName, "name prenom full?"+ofNurse),
		pattern(colName, "surname/last name?"+ofNurse),
		pattern(colFirstName, "prenom/first name?"+ofNurse),
		pattern(colName, "name full?"+ofNurse),
		pattern(colNurse, "nurse/employee"),
		pattern(colPhone, "phone/mobile phone? home? number? other? contact? main? 1/2?"+ofNurse),
		pattern(colStatus, "status/type"+ofNurse),
		pattern(colAbsent, "cancelled flag? day?"+ofNurse),
		pattern(colStart, "start/earliest"+ofShift),
		pattern(colEnd, "end/latest"+ofShift),
		pattern(colHours, "when/hours/visit/window"+ofShift),
		pattern(colSector, "sector name? code? number? main? assigned? own?"),
		pattern(colSkills, "skills"+ofNurse),
		pattern(colAddress, "address/street home? line? 1?"+ofNurse),
		pattern(colCity, "city home?"),
		pattern(colPostalCode, "postal code? home?"),
	},
}
