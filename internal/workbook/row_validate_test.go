package workbook

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
)

func TestFaultsOfARecordAreReportedInTheirColumns(t *testing.T) {
	tests := []struct {
		name, content string
		// want holds the column and the message of each problem, in order.
		want []string
	}{
		{
			name:    "preferred time outside the window",
			content: "Name,Duration,Window,Preferred time\nAnn,20,8h-9h,10h-11h",
			want:    []string{"Preferred time: The preferred time lies outside the visit’s window."},
		},
		{
			name:    "absence that ends before it starts",
			content: "Nurse,First day,Last day\nAline,2027-03-25,2027-03-24",
			want:    []string{"Last day: The end, 2027-03-24, is not after the start, 2027-03-25."},
		},
		{
			name:    "a nurse's missing name hides the other faults",
			content: "Nurse,Start,End,Starts at home\n---,9:00,8:00,yes",
			want:    []string{"Nurse: The row has neither a name nor a number."},
		},
		{
			name:    "a nurse's hours come before the home",
			content: "Name,Start,End,Starts at home\nAline,9:00,9:00,yes",
			want:    []string{"End: The end, 9:00, is not after the start, 9:00."},
		},
		{
			name:    "nurse who starts at an unknown home",
			content: "Name,Status,Starts at home\nAline,regular,yes",
			want:    []string{"Latitude: The latitude and longitude are empty. To place an address alone, load a map."},
		},
		{
			name:    "kind of care with two faults",
			content: "Care,Usual duration,Sample keeps\n,20,10",
			want:    []string{"Sample keeps: It must be longer than the visit.", "Care: This must be filled in."},
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			var got []string
			for _, problem := range readString(test.content).Problems {
				got = append(got, problem.Column+": "+problem.Message)
			}
			if !slices.Equal(got, test.want) {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

func TestAnUnreadableCellIsNotAlsoReportedAsEmpty(t *testing.T) {
	if problems := readString("Care,Usual duration\n#N/A,20").Problems; len(problems) != 1 {
		t.Errorf("got the problems %+v, want one", problems)
	}
}

func TestEachFaultCodeHasAMessage(t *testing.T) {
	names := faultCodeNames()
	if len(names) == 0 {
		t.Fatal("no fault code is found in package care")
	}
	for i, name := range names {
		if faultMessages[care.FaultEmpty+care.FaultCode(i)] == "" {
			t.Errorf("faultMessages lacks care.%s", name)
		}
	}
}

// faultCodeNames reads the constants of [care.FaultCode] from their source, in order.
func faultCodeNames() []string {
	path := filepath.Join(fixture.Root(), "internal", "care", "validate.go")
	file := fixture.Must(parser.ParseFile(token.NewFileSet(), path, nil, 0))

	var names []string
	for _, declaration := range file.Decls {
		block, ok := declaration.(*ast.GenDecl)
		if !ok || block.Tok != token.CONST || types.ExprString(block.Specs[0].(*ast.ValueSpec).Type) != "FaultCode" {
			continue
		}
		for _, spec := range block.Specs {
			names = append(names, spec.(*ast.ValueSpec).Names[0].Name)
		}
	}
	return names
}
