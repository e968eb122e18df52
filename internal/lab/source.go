package lab

import (
	"bytes"
	"io"
	"regexp"

	"tournee/solver/model"
)

// Source is a problem, with the format in which its plans are read and written.
type Source struct {
	Problem *model.Problem
	// HomeCare is set if the problem is an instance of that benchmark.
	HomeCare *HomeCare
	// Week is set, in the place of Problem, for a week file.
	Week *model.Week
}

// ReadSource reads a problem file, a Solomon file or an instance of [HomeCare], gzipped or not.
func ReadSource(r io.Reader) (Source, error) {
	data, err := model.ReadFile(r)
	if err != nil {
		return Source{}, err
	}
	return parseSource(data)
}

// weekFormat matches the format of a week file. Within a string, the quotes would be escaped.
var weekFormat = regexp.MustCompile(`"format"\s*:\s*"tournee-week\\?/`)

// ReadSourceOrWeek is [ReadSource] that also reads a week file.
func ReadSourceOrWeek(r io.Reader) (Source, error) {
	data, err := model.ReadFile(r)
	if err != nil {
		return Source{}, err
	}
	if !weekFormat.Match(data) {
		return parseSource(data)
	}
	week, err := model.ReadWeek(bytes.NewReader(data))
	return Source{Week: week}, err
}

func parseSource(data []byte) (Source, error) {
	const headLength = 400
	head := data[:min(len(data), headLength)]
	switch {
	case bytes.Contains(bytes.ToUpper(head), []byte("VEHICLE")) && !bytes.Contains(head, []byte("{")):
		s, err := ReadSolomon(bytes.NewReader(data))
		if err != nil {
			return Source{}, err
		}
		return Source{Problem: s.Problem()}, nil
	case bytes.Contains(data, []byte(`"caregivers"`)) && !bytes.Contains(data, []byte(`"format"`)):
		h, err := parseHomeCare(data)
		if err != nil {
			return Source{}, err
		}
		return Source{Problem: h.Problem(), HomeCare: h}, nil
	}
	problem, err := model.ReadProblem(bytes.NewReader(data))
	return Source{Problem: problem}, err
}

// ReadProblem is [ReadSource] for a caller that reads and writes no plan.
func ReadProblem(r io.Reader) (*model.Problem, error) {
	source, err := ReadSource(r)
	return source.Problem, err
}

// ReadPlan reads a plan in the source's format.
func (s Source) ReadPlan(r io.Reader) (model.Plan, error) {
	if s.HomeCare != nil {
		return s.HomeCare.ReadSolution(r)
	}
	return model.ReadPlan(r)
}

// WritePlan writes a plan in the source's format.
func (s Source) WritePlan(w io.Writer, plan model.Plan) error {
	if s.HomeCare != nil {
		return s.HomeCare.WriteSolution(w, plan)
	}
	return model.WritePlan(w, plan)
}
