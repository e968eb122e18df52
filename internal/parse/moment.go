package parse

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

// Moment is a cell that is cut into its date, its time and its time zone, so that none of them is lost.
type Moment struct {
	// Date and Time are empty if the cell lacks that part.
	Date, Time spreadsheet.Cell
	// Zone is nil if the cell names none.
	Zone *Zone
}

// Zone is the time zone that a cell names.
type Zone struct {
	Offset time.Duration
}

// String is "UTC" or "UTC-04:00".
func (z Zone) String() string {
	if z.Offset == 0 {
		return "UTC"
	}
	return time.Time{}.In(z.Location()).Format("UTC-07:00")
}

// Location is the zone as package time knows it.
func (z Zone) Location() *time.Location { return time.FixedZone("", int(z.Offset.Seconds())) }

var (
	// dateThenTime captures the two parts of "2027-03-25T09:00", "25/03/2027 8h-10h" or "25 March 2027 at 9:00".
	dateThenTime = regexp.MustCompile(`^((?:\pL+\.?,? )?\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}` + // a date in figures,
		`|.*\pL\.?[ -](?:\d\d?\pL*,? )?\d{4}|\d\d?-\pL+\.?-\d\d)` + // or with the name of its month
		`(?:t|,? +(?:- )?)(.+)$`)
	withSeconds = regexp.MustCompile(`^\d\d:\d\d:\d\d`)
	// namedZone captures a time, and the name of the zone after it.
	namedZone = regexp.MustCompile(`^(.*[\dm]) ?\(?(z|utc|gmt|[aecmp][sd]t|h[na][ae]|cest|cet|bst)\)?$`)
	// numberedZone captures a time, and the sign, hours and minutes of its offset. Outside a timestamp, a time that a
	// dash follows is the start of a range.
	numberedZone = regexp.MustCompile(`^(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?(utc|gmt)?([-+])(\d\d?):?(\d\d)?$`)
)

// zoneHours holds the offset of each zone that is known by its name.
var zoneHours = map[string]time.Duration{
	"z": 0, "utc": 0, "gmt": 0, "bst": 1, "cet": 1, "cest": 2,
	"ast": -4, "adt": -3, "est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7,
	"hna": -4, "haa": -3, "hne": -5, "hae": -4,
}

// SplitMoment cuts a cell that may hold a date, a time or a range of times, or both. What is no date is left in Time,
// whether it can be read or not.
func SplitMoment(cell spreadsheet.Cell) Moment {
	if days, isNumber := Decimal(cell.Stored); isNumber {
		return splitSerial(cell, days)
	}

	text := strings.ToLower(cell.Stored)
	if len(PossibleDates(text, AnyOrder)) > 0 && !dateThenTime.MatchString(text) {
		return Moment{Date: cell}
	}
	moment := Moment{Time: cell}
	isMachineWritten := false
	if match := dateThenTime.FindStringSubmatch(text); match != nil && len(PossibleDates(match[1], AnyOrder)) > 0 {
		isMachineWritten = text[len(match[1])] == 't' || withSeconds.MatchString(match[2])
		text = match[2]
		moment = Moment{Date: spreadsheet.TextCell(match[1]), Time: spreadsheet.TextCell(text)}
	}
	if clock, zone := splitZone(text, isMachineWritten); zone != nil {
		moment.Time = spreadsheet.TextCell(clock)
		moment.Zone = zone
	}
	return moment
}

func splitSerial(cell spreadsheet.Cell, days float64) Moment {
	if days <= firstSerialDate {
		return Moment{Time: cell}
	}
	_, fraction := math.Modf(days)
	minutes := daysToMinutes(fraction)
	if minutes == 0 || minutes == minutesPerDay {
		return Moment{Date: cell}
	}
	return Moment{Date: cell, Time: spreadsheet.TextCell(care.Clock(minutes).String())}
}

// splitZone cuts the zone off a time in lower case. isMachineWritten says that it followed a date, as in a timestamp.
func splitZone(text string, isMachineWritten bool) (clock string, zone *Zone) {
	if match := namedZone.FindStringSubmatch(text); match != nil {
		return match[1], &Zone{Offset: zoneHours[match[2]] * time.Hour}
	}
	match := numberedZone.FindStringSubmatch(text)
	if match == nil {
		return text, nil
	}

	clock, name, sign := match[1], match[2], match[3]
	hours, _ := strconv.Atoi(match[4])   // The pattern allows only digits.
	minutes, _ := strconv.Atoi(match[5]) // Absent minutes are 0.
	const farthestHours = 14
	if hours > farthestHours || sign == "-" && name == "" && !isMachineWritten {
		return text, nil
	}
	offset := time.Duration(hours)*time.Hour + time.Duration(minutes)*time.Minute
	if sign == "-" {
		offset = -offset
	}
	return clock, &Zone{Offset: offset}
}
