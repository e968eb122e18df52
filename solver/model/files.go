package model

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

const (
	problemFormat = "tournee-problem/1"
	planFormat    = "tournee-plan/1"
	maxFileBytes  = 128 << 20 // once unpacked
)

// ReadProblem reads and validates a problem file, gzipped or not. An unknown key is an error.
func ReadProblem(r io.Reader) (*Problem, error) {
	// Records are decoded one by one, so that an error can say which one it is about.
	var file struct {
		Format string `json:"format"`
		Problem
		Nurses []json.RawMessage `json:"nurses"`
		Visits []json.RawMessage `json:"visits"`
	}
	data, err := readAll(r)
	if err != nil {
		return nil, err
	}
	err = decode(data, &file, true)
	// A file of another format explains its unknown keys.
	if file.Format != problemFormat && (err == nil || file.Format != "") {
		return nil, wrongFormat(file.Format, problemFormat)
	}
	if err != nil {
		return nil, err
	}
	p := &file.Problem
	f := new(faults)
	p.Nurses = decodeRecords(f, "nurses", file.Nurses, func(n Nurse) NurseID { return n.ID })
	p.Visits = decodeRecords(f, "visits", file.Visits, func(v Visit) VisitID { return v.ID })
	if err := f.err(); err != nil {
		return nil, err
	}
	if err := p.validate(); err != nil {
		return nil, err
	}
	return p, nil
}

// WriteProblem writes a problem file.
func WriteProblem(w io.Writer, p *Problem) error {
	file := struct {
		Format string `json:"format"`
		Problem
	}{problemFormat, *p}
	file.Nurses, file.Visits = orEmpty(p.Nurses), orEmpty(p.Visits)
	return json.NewEncoder(w).Encode(file)
}

type planFile struct {
	Format string `json:"format"`
	Plan
}

// ReadPlan reads a plan file, gzipped or not. Keys that other programs added are passed over.
func ReadPlan(r io.Reader) (Plan, error) {
	var file planFile
	data, err := readAll(r)
	if err != nil {
		return Plan{}, err
	}
	if err := decode(data, &file, false); err != nil {
		return Plan{}, err
	}
	if file.Format != planFormat {
		return Plan{}, wrongFormat(file.Format, planFormat)
	}
	f := new(faults)
	for t, tour := range file.Tours {
		record := recordName("tours", t, tour.Nurse)
		inRange(f, record, "leave", tour.Leave, MaxAmount)
		inRange(f, record, "back", tour.Back, MaxAmount)
		if tour.Break != nil {
			inRange(f, record, "break", *tour.Break, MaxAmount)
		}
		for s, stop := range tour.Stops {
			inRange(f, record, fmt.Sprintf("stops[%d].start", s), stop.Start, MaxAmount)
			if stop.Dropoff == (stop.Visit != "") {
				f.addf("%s: stops[%d] must be either a visit or a drop-off", record, s)
			}
		}
	}
	return file.Plan, f.err()
}

// WritePlan writes a plan file.
func WritePlan(w io.Writer, plan Plan) error {
	plan.Tours, plan.Unserved = orEmpty(plan.Tours), orEmpty(plan.Unserved)
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	return encoder.Encode(planFile{planFormat, plan})
}

func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

func wrongFormat(found, want string) error {
	return fmt.Errorf("format is %q, but must be %q", found, want)
}

func readAll(r io.Reader) ([]byte, error) {
	buffered := bufio.NewReader(r)
	r = buffered
	if magic, _ := buffered.Peek(2); bytes.Equal(magic, []byte{0x1f, 0x8b}) {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, err
		}
		r = unpacked
	}
	data, err := io.ReadAll(io.LimitReader(r, maxFileBytes+1))
	if len(data) > maxFileBytes {
		return nil, fmt.Errorf("the file is over the limit of %d MB", maxFileBytes>>20)
	}
	return bytes.TrimPrefix(data, []byte("\xef\xbb\xbf")), err
}

func decodeRecords[T any, ID ~string](f *faults, list string, raw []json.RawMessage, id func(T) ID) []T {
	if len(raw) > maxVisits {
		f.addf("%s has %d entries, which is over the limit", list, len(raw))
		return nil
	}
	records := make([]T, len(raw))
	for i := range raw {
		if err := decode(raw[i], &records[i], true); err != nil {
			f.addf("%s: %w", recordName(list, i, id(records[i])), err)
		}
	}
	return records
}

// encoding/json would take "Blood" for "blood", and null for a cut-off at midnight.
var (
	capitalKey = regexp.MustCompile(`"([a-z_]*[A-Z]\w*)"\s*:`)
	nullCutoff = regexp.MustCompile(`"cutoffs"\s*:\s*\[[^\]]*null`)
)

// decode words encoding/json's errors in the terms of the file.
func decode[T any](data []byte, into *T, strict bool) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	if strict {
		if m := capitalKey.FindSubmatch(data); m != nil {
			return fmt.Errorf("unknown key %q", m[1])
		}
		if m := nullCutoff.Find(data); m != nil {
			return errors.New("cutoffs holds null: every time must be a number")
		}
		decoder.DisallowUnknownFields()
	}
	err := decoder.Decode(into)
	if err == nil {
		if len(bytes.TrimSpace(data[decoder.InputOffset():])) > 0 {
			return errors.New("text follows the end of the JSON object")
		}
		return nil
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: not JSON: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		key := strings.NewReplacer("Problem.", "", "Plan.", "").Replace(mismatch.Field)
		return fmt.Errorf("key %q cannot hold this %s", key, mismatch.Value)
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file is empty or cut short")
	}
	if key, ok := strings.CutPrefix(err.Error(), "json: unknown field "); ok {
		return fmt.Errorf("unknown key %s", key)
	}
	return err
}

// decodePair refuses what encoding/json would silently pad, cut or turn to zero.
func decodePair[T any](data []byte, first, second *T) error {
	var items []*T
	if err := json.Unmarshal(data, &items); err != nil {
		return err
	}
	if len(items) != 2 || items[0] == nil || items[1] == nil {
		return fmt.Errorf("%.40s must be a list of two values", data)
	}
	*first, *second = *items[0], *items[1]
	return nil
}

// MarshalJSON writes the span as [from, to].
func (s Span) MarshalJSON() ([]byte, error) { return json.Marshal([2]Time{s.From, s.To}) }

// UnmarshalJSON reads [from, to].
func (s *Span) UnmarshalJSON(data []byte) error { return decodePair(data, &s.From, &s.To) }

// UnmarshalJSON reads exactly two sectors.
func (p *SectorPair) UnmarshalJSON(data []byte) error { return decodePair(data, &p[0], &p[1]) }

// UnmarshalJSON reads exactly two coordinates.
func (p *Position) UnmarshalJSON(data []byte) error { return decodePair(data, &p[0], &p[1]) }

// UnmarshalJSON refuses null, which would otherwise become a journey of no time.
func (m *Matrix) UnmarshalJSON(data []byte) error {
	if bytes.Contains(data, []byte("null")) {
		return errors.New("travel holds null: every time must be a number")
	}
	return json.Unmarshal(data, (*[][]Time)(m))
}
