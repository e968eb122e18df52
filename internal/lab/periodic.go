package lab

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"tournee/solver/model"
)

// PeriodicScale is how many of a week's units of time make one unit of distance in a file of [ReadPeriodic].
const PeriodicScale = 1000

// The columns of a customer's row. Its patterns follow.
const (
	periodicX = iota + 1
	periodicY
	periodicService
	periodicDemand
	_ // the frequency, which the patterns repeat
	periodicPatternCount
	periodicColumns
)

// ReadPeriodic reads a periodic vehicle routing problem in the format of Cordeau, Gendreau and Laporte (1997).
func ReadPeriodic(r io.Reader) (*model.Week, error) {
	rows, err := readNumberRows(r)
	if err != nil {
		return nil, err
	}
	if len(rows) < 2 || len(rows[0]) != 4 || len(rows[1]) != 2 {
		return nil, errors.New("the file must start with the sizes, and then the limits of a day")
	}
	vehicles, customers, days := int(rows[0][1]), int(rows[0][2]), int(rows[0][3])
	isTooLarge := days > model.MaxDays || customers > MaxVisits || vehicles > MaxVisits
	if days < 1 || customers < 0 || isTooLarge || len(rows) < 2+days+customers {
		return nil, errors.New("the sizes in the first row are out of range, or rows are missing")
	}

	week := &model.Week{Days: days, Nurses: periodicVehicles(vehicles, rows[1][0], rows[1][1])}
	for i, row := range rows[1+days : 2+days+customers] {
		if len(row) < periodicColumns || len(row) < periodicColumns+int(row[periodicPatternCount]) {
			return nil, fmt.Errorf("row %d is too short", 2+days+i)
		}
		week.Positions = append(week.Positions, model.Position{row[periodicX], row[periodicY]})
		if i > 0 {
			week.Visits = append(week.Visits, periodicVisit(model.Place(i), row, days))
		}
	}
	week.Travel = travelMatrix(week.Positions, func(from, to model.Position) model.Time {
		return periodicTime(distance(from, to))
	})
	return week, nil
}

func periodicTime(length float64) model.Time { return model.Time(math.Round(length * PeriodicScale)) }

// periodicVehicles takes a longest route of 0 for no limit.
func periodicVehicles(count int, longest, capacity float64) (nurses []model.WeekNurse) {
	for i := range count {
		nurse := model.Nurse{ID: model.NurseID(fmt.Sprint("N", i+1)), MaxLoad: model.Load(capacity)}
		if longest > 0 {
			nurse.Shift = &model.Span{To: periodicTime(longest)}
		}
		nurses = append(nurses, model.WeekNurse{Nurse: nurse})
	}
	return nurses
}

func periodicVisit(place model.Place, row []float64, days int) model.WeekVisit {
	visit := model.WeekVisit{Visit: model.Visit{
		ID:           model.VisitID(fmt.Sprint("V", place)),
		Place:        place,
		Duration:     periodicTime(row[periodicService]),
		Load:         model.Load(row[periodicDemand]),
		UnservedCost: 10_000 * PeriodicScale,
	}}
	for _, code := range row[periodicColumns:][:max(0, int(row[periodicPatternCount]))] {
		// The highest bit is the first day.
		var pattern model.Pattern
		for day := range days {
			if int(code)>>(days-1-day)&1 == 1 {
				pattern = append(pattern, model.Day(day))
			}
		}
		visit.Patterns = append(visit.Patterns, pattern)
	}
	return visit
}

// readNumberRows skips empty lines.
func readNumberRows(r io.Reader) (rows [][]float64, err error) {
	data, err := model.ReadFile(r)
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(data)) {
		var row []float64
		for word := range strings.FieldsSeq(line) {
			number, err := strconv.ParseFloat(word, 64)
			if err != nil {
				return nil, fmt.Errorf("row %d: %q is not a number", len(rows)+1, word)
			}
			row = append(row, number)
		}
		if row != nil {
			rows = append(rows, row)
		}
	}
	return rows, nil
}
