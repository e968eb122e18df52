package lab

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"tournee/solver/model"
)

// Solomon is a benchmark file of Solomon (1987), or of Gehring and Homberger (1999).
type Solomon struct {
	Name               string
	Vehicles, Capacity int
	// Customers start with the depot.
	Customers []Customer
}

// Customer is a line of such a file.
type Customer struct {
	At                          model.Position
	Demand, Ready, Due, Service float64
}

// maxCustomers also bounds the number of vehicles.
const maxCustomers = 5000

// ReadSolomon reads a file as it is published.
func ReadSolomon(r io.Reader) (Solomon, error) {
	var s Solomon
	lines := bufio.NewScanner(r)
	for number := 1; lines.Scan(); number++ {
		if err := s.readLine(number, lines.Text()); err != nil {
			return s, err
		}
	}
	if err := lines.Err(); err != nil {
		return s, err
	}
	if len(s.Customers) <= 1 {
		return s, fmt.Errorf("%.60q has no customers", s.Name)
	}
	return s, nil
}

// readLine takes in the name, the line of the vehicles, or the next customer. It skips blank lines and headings.
func (s *Solomon) readLine(number int, line string) error {
	const byteOrderMark = "\ufeff"
	fields := strings.Fields(strings.TrimPrefix(line, byteOrderMark))
	values := numbersAmong(fields)
	allNumbers := len(values) == len(fields)

	switch {
	case len(fields) == 0:
		// A blank line.
	case s.Name == "" && len(values) < 2:
		s.Name = strings.Join(fields, " ")
	case len(values) == 0 && len(s.Customers) == 0:
		// A heading.
	case allNumbers && s.isVehicleLine(values):
		s.Vehicles = int(values[0])
		s.Capacity = int(values[1])
	case allNumbers && s.isNextCustomerLine(values):
		s.Customers = append(s.Customers, Customer{
			At:      model.Position{values[1], values[2]},
			Demand:  values[3],
			Ready:   values[4],
			Due:     values[5],
			Service: values[6],
		})
	default:
		return fmt.Errorf("line %d: %.60q is neither the vehicles and their capacity, nor customer %d of at most %d",
			number, line, len(s.Customers), maxCustomers)
	}
	return nil
}

// numbersAmong parses the fields that are numbers of a sensible size, and leaves out the others.
func numbersAmong(fields []string) []float64 {
	const limit = 1e8
	var values []float64
	for _, field := range fields {
		if value, err := strconv.ParseFloat(field, 64); err == nil && math.Abs(value) < limit {
			values = append(values, value)
		}
	}
	return values
}

func (s *Solomon) isVehicleLine(values []float64) bool {
	if s.Vehicles > 0 || len(values) != 2 {
		return false
	}
	vehicles, capacity := values[0], values[1]
	return vehicles >= 1 && vehicles <= maxCustomers && capacity >= 1
}

func (s *Solomon) isNextCustomerLine(values []float64) bool {
	next := len(s.Customers)
	return s.Vehicles > 0 && len(values) == 7 && int(values[0]) == next && next <= maxCustomers
}

// Tenths is the number of a problem's units in one unit of a Solomon file.
const Tenths = 10

// Problem asks for the least distance, with each arc truncated to one decimal as in the DIMACS challenge.
func (s *Solomon) Problem() *model.Problem {
	// No saving of distance is worth leaving a customer out.
	const unservedCost = 100_000_000
	p := &model.Problem{Name: s.Name}

	depot := s.Customers[0]
	for i := range s.Vehicles {
		p.Nurses = append(p.Nurses, model.Nurse{
			ID:      model.NurseID(fmt.Sprint("N", i+1)),
			Shift:   depot.window(),
			MaxLoad: model.Load(s.Capacity),
		})
	}

	p.Positions = []model.Position{depot.At}
	for _, c := range s.Customers[1:] {
		place := len(p.Positions)
		p.Positions = append(p.Positions, c.At)
		p.Visits = append(p.Visits, model.Visit{
			ID:           model.VisitID(strconv.Itoa(place)),
			Place:        model.Place(place),
			Duration:     inTenths(c.Service),
			Window:       c.window(),
			Load:         model.Load(c.Demand),
			UnservedCost: unservedCost,
		})
	}

	p.Travel = travelMatrix(p.Positions, func(from, to model.Position) model.Time {
		return model.Time(distance(from, to) * Tenths)
	})
	return p
}

func (c Customer) window() *model.Span {
	return &model.Span{From: inTenths(c.Ready), To: inTenths(c.Due)}
}

func inTenths(time float64) model.Time { return model.Time(math.Round(time * Tenths)) }
