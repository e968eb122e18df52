// Package lab is for researchers: it makes problems, reads Solomon's, and writes a problem as a mixed-integer model.
package lab

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"tournee/solver/model"
)

// Solomon is a file of Solomon's (1987), or of Gehring and Homberger's (1999).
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

const mostCustomers = 5000

// ReadSolomon reads the file as it is published.
func ReadSolomon(r io.Reader) (Solomon, error) {
	var s Solomon
	lines := bufio.NewScanner(r)
	for number := 1; lines.Scan(); number++ {
		fields := strings.Fields(strings.TrimPrefix(lines.Text(), "\ufeff"))
		var x []float64
		for _, field := range fields {
			if value, err := strconv.ParseFloat(field, 64); err == nil && math.Abs(value) < 1e8 {
				x = append(x, value)
			}
		}
		switch whole := len(x) == len(fields); {
		case len(fields) == 0:
		case s.Name == "" && len(x) < 2:
			s.Name = strings.Join(fields, " ")
		case len(x) == 0 && len(s.Customers) == 0:
		case whole && len(x) == 2 && s.Vehicles == 0 && x[0] >= 1 && x[0] <= mostCustomers && x[1] >= 1:
			s.Vehicles = int(x[0])
			s.Capacity = int(x[1])
		case whole && len(x) == 7 && s.Vehicles > 0 && int(x[0]) == len(s.Customers) && len(s.Customers) <= mostCustomers:
			s.Customers = append(s.Customers, Customer{model.Position{x[1], x[2]}, x[3], x[4], x[5], x[6]})
		default:
			return s, fmt.Errorf("line %d: %.60q is neither the vehicles and their capacity, nor customer %d of at most %d", number, lines.Text(), len(s.Customers), mostCustomers)
		}
	}
	if err := lines.Err(); err != nil || len(s.Customers) > 1 {
		return s, err
	}
	return s, fmt.Errorf("%.60q has no customers", s.Name)
}

// Tenths is the number of a problem's units in one of a Solomon file's.
const Tenths = 10

// Problem asks for the least distance, with each arc cut to one decimal as in the DIMACS challenge.
func (s Solomon) Problem() *model.Problem {
	const neverWorthIt = 100_000_000
	scaled := func(x float64) model.Time { return model.Time(math.Round(x * Tenths)) }
	p := &model.Problem{Name: s.Name}
	depot := s.Customers[0]
	for i := range s.Vehicles {
		p.Nurses = append(p.Nurses, model.Nurse{ID: model.NurseID(fmt.Sprint("N", i+1)), Shift: &model.Span{From: scaled(depot.Ready), To: scaled(depot.Due)}, MaxLoad: model.Load(s.Capacity)})
	}
	for i, c := range s.Customers {
		p.Positions = append(p.Positions, c.At)
		if i > 0 {
			p.Visits = append(p.Visits, model.Visit{
				ID: model.VisitID(strconv.Itoa(i)), Place: model.Place(i), Duration: scaled(c.Service),
				Window: &model.Span{From: scaled(c.Ready), To: scaled(c.Due)}, Load: model.Load(c.Demand), UnservedCost: neverWorthIt,
			})
		}
	}
	p.Travel = matrix(p.Positions, func(a, b model.Position) model.Time { return model.Time(apart(a, b) * Tenths) })
	return p
}

// ReadProblem reads a problem file, or a Solomon file.
func ReadProblem(r io.Reader) (*model.Problem, error) {
	source := bufio.NewReader(r)
	if start, _ := source.Peek(400); bytes.Contains(bytes.ToUpper(start), []byte("VEHICLE")) && !bytes.Contains(start, []byte("{")) {
		s, err := ReadSolomon(source)
		if err != nil {
			return nil, err
		}
		return s.Problem(), nil
	}
	return model.ReadProblem(source)
}

func apart(a, b model.Position) float64 {
	return math.Sqrt((a[0]-b[0])*(a[0]-b[0]) + (a[1]-b[1])*(a[1]-b[1]))
}

func matrix(places []model.Position, travel func(a, b model.Position) model.Time) model.Matrix {
	m := make(model.Matrix, len(places))
	for i, a := range places {
		m[i] = make([]model.Time, len(places))
		for j, b := range places {
			m[i][j] = travel(a, b)
		}
	}
	return m
}
