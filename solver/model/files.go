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
		Links  []json.RawMessage `json:"links"`
	}
	if err := readStrictly(r, &file, &file.Format, problemFormat); err != nil {
		return nil, err
	}

	p := &file.Problem
	f := new(faults)
	p.Nurses = decodeRecords(f, "nurses", file.Nurses, func(n Nurse) NurseID { return n.ID })
	p.Visits = decodeRecords(f, "visits", file.Visits, func(v Visit) VisitID { return v.ID })
	p.Links = decodeLinks(f, file.Links)
	if err := f.err(); err != nil {
		return nil, err
	}
	if err := p.validate(); err != nil {
		return nil, err
	}
	return p, nil
}

// readStrictly decodes a file whose format must be the wanted one. format points into file.
func readStrictly[T any](r io.Reader, file *T, format *string, want string) error {
	data, err := ReadFile(r)
	if err != nil {
		return err
	}
	err = decodeStrictly(data, file)
	// If the file is of another format, that is the error to report, not the unknown keys that follow from it.
	if *format != want && (err == nil || *format != "") {
		return wrongFormat(*format, want)
	}
	return err
}

// readLeniently is readStrictly for a file to which other programs may add keys.
func readLeniently[T any](r io.Reader, file *T, format *string, want string) error {
	data, err := ReadFile(r)
	if err != nil {
		return err
	}
	if err := decode(json.NewDecoder(bytes.NewReader(data)), data, file); err != nil {
		return err
	}
	if *format != want {
		return wrongFormat(*format, want)
	}
	return nil
}

func decodeLinks(f *faults, raw []json.RawMessage) []Link {
	if len(raw) == 0 {
		return nil
	}
	return decodeRecords(f, "links", raw, func(l Link) VisitID { return l.First })
}

// WriteProblem writes a problem file.
func WriteProblem(w io.Writer, p *Problem) error {
	file := struct {
		Format string `json:"format"`
		Problem
	}{Format: problemFormat, Problem: *p}
	file.Nurses = orEmpty(p.Nurses)
	file.Visits = orEmpty(p.Visits)
	return json.NewEncoder(w).Encode(file)
}

type planFile struct {
	Format string `json:"format"`
	Plan
}

// ReadPlan reads a plan file, gzipped or not. Keys that other programs added are ignored.
func ReadPlan(r io.Reader) (Plan, error) {
	var file planFile
	if err := readLeniently(r, &file, &file.Format, planFormat); err != nil {
		return Plan{}, err
	}
	f := new(faults)
	validateTours(f, "tours", file.Tours)
	return file.Plan, f.err()
}

// validateTours checks the form of a plan file, so that no sum of its times overflows. [Rules.Check] judges the rest.
func validateTours(f *faults, list string, tours []Tour) {
	for t, tour := range tours {
		record := recordName(list, t, tour.Nurse)
		checkRange(f, record, "leave", tour.Leave, MaxAmount)
		checkRange(f, record, "back", tour.Back, MaxAmount)
		if tour.Break != nil {
			checkRange(f, record, "break", *tour.Break, MaxAmount)
		}
		for s, stop := range tour.Stops {
			checkRange(f, record, fmt.Sprintf("stops[%d].start", s), stop.Start, MaxAmount)
			if stop.Dropoff == (stop.Visit != "") {
				f.addf("%s: stops[%d] must be either a visit or a drop-off", record, s)
			}
		}
	}
}

// WritePlan writes a plan file.
func WritePlan(w io.Writer, plan Plan) error {
	plan.Tours = orEmpty(plan.Tours)
	plan.Unserved = orEmpty(plan.Unserved)
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	return encoder.Encode(planFile{Format: planFormat, Plan: plan})
}

// orEmpty makes a nil list encode as [], not as null.
func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

func wrongFormat(found, want string) error {
	return fmt.Errorf("format is %q, but must be %q", found, want)
}

// ReadFile reads a file of at most 128 MB. It unpacks a gzipped one, and drops a byte order mark.
func ReadFile(r io.Reader) ([]byte, error) {
	const (
		gzipMagic     = "\x1f\x8b"
		byteOrderMark = "\xef\xbb\xbf"
	)
	buffered := bufio.NewReader(r)
	r = buffered
	// A file that is too short to peek into is not gzipped, and fails later as JSON.
	if magic, _ := buffered.Peek(len(gzipMagic)); string(magic) == gzipMagic {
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
	return bytes.TrimPrefix(data, []byte(byteOrderMark)), err
}

// decodeRecords decodes the nurses or the visits, and adds a fault for each record that fails.
func decodeRecords[T any, ID ~string](f *faults, list string, raw []json.RawMessage, id func(T) ID) []T {
	if len(raw) > maxVisits {
		f.addf("%s has %d entries, which is over the limit", list, len(raw))
		return nil
	}
	records := make([]T, len(raw))
	for i := range raw {
		if err := decodeStrictly(raw[i], &records[i]); err != nil {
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

// decodeStrictly is decode that also refuses unknown keys, and the mistakes that encoding/json lets through.
func decodeStrictly[T any](data []byte, into *T) error {
	if m := capitalKey.FindSubmatch(data); m != nil {
		return fmt.Errorf("unknown key %q", m[1])
	}
	if nullCutoff.Match(data) {
		return errors.New("cutoffs holds null: every time must be a number")
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decode(decoder, data, into)
}

// decode reads exactly one JSON value with a decoder of data.
func decode[T any](decoder *json.Decoder, data []byte, into *T) error {
	if err := decoder.Decode(into); err != nil {
		return explainJSONError(err, data)
	}
	if len(bytes.TrimSpace(data[decoder.InputOffset():])) > 0 {
		return errors.New("text follows the end of the JSON object")
	}
	return nil
}

// embeddedType matches the name of a Go type in the path of a key. Keys are in lower case.
var embeddedType = regexp.MustCompile(`[A-Z]\w*\.`)

// explainJSONError rewords an error of encoding/json in the terms of the file, without the names of Go types.
func explainJSONError(err error, data []byte) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: not JSON: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		key := embeddedType.ReplaceAllString(mismatch.Field, "")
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

// decodePair reads a list of exactly two values. Into an array, encoding/json would silently pad or cut a list of
// another length, and read null as zero.
func decodePair[T any](data []byte, first, second *T) error {
	var items []*T
	if err := json.Unmarshal(data, &items); err != nil {
		return err
	}
	if len(items) != 2 || items[0] == nil || items[1] == nil {
		return fmt.Errorf("%.40s must be a list of two values", data)
	}
	*first = *items[0]
	*second = *items[1]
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
