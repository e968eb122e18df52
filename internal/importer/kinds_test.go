package importer_test

import (
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
	"tournee/internal/planning"
)

func TestAColumnOrTheKindOfCareOverrulesTheName(t *testing.T) {
	const withColumn = "Name,Latitude,Longitude,Duration,Care,Blood draw\nAnn,46.01,-72,10,"
	tests := []struct {
		name   string
		tables []string
		want   bool
	}{
		{
			name:   "no column",
			tables: []string{"Name,Latitude,Longitude,Duration,Care\nAnn,46.01,-72,10,Prise de sang"},
			want:   true,
		},
		{name: "an empty cell", tables: []string{withColumn + "Prise de sang,"}, want: true},
		{name: "the cell says no", tables: []string{withColumn + "Prise de sang,no"}, want: false},
		{name: "the cell says yes", tables: []string{withColumn + "Bilan,yes"}, want: true},
		{
			name:   "the kind says no",
			tables: []string{withColumn + "INR,", "Care,Usual duration,Blood draw\nINR,10,no"},
			want:   false,
		},
		{name: "the kind is silent", tables: []string{withColumn + "INR,", "Care,Usual duration\nINR,10"}, want: true},
		{
			name:   "recurring care",
			tables: []string{"Name,Latitude,Longitude,Duration,Care,Days\nAnn,46.01,-72,10,INR,Tue"},
			want:   true,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c := clinics.FromTables(t, test.tables...)
			if got := c.Day(tuesday).Visits[0].Blood; got != test.want {
				t.Errorf("a draw: %v; want %v", got, test.want)
			}
		})
	}
}

func TestANewKindIsShownOnceAndTheUsersAnswerIsKept(t *testing.T) {
	const table = "Name,Latitude,Longitude,Duration,Care\n" +
		"Ann,46.01,-72,10,INR\n" +
		"Bea,46.01,-72,10,Bilan\n" +
		"Cy,46.01,-72,10,PDS"
	c := planning.NewClinic()
	answered := clinics.Read(table).List
	answered.Draws["inr"] = false
	answered.Draws["bilan"] = true
	unanswered := clinics.Read(table).List
	var first, second importer.Result

	c.Edit(func(e *care.Edit) { first = importer.Apply(e, answered, importer.Options{Date: tuesday}) })
	c.Edit(func(e *care.Edit) { second = importer.Apply(e, unanswered, importer.Options{Date: tuesday + 1}) })

	want := []importer.NewKind{{Name: "INR"}, {Name: "Bilan", Blood: true}, {Name: "PDS", Blood: true}}
	if !slices.Equal(first.NewKinds, want) || len(second.NewKinds) > 0 {
		t.Errorf("new kinds are %v, and then %v; want %v, and then none", first.NewKinds, second.NewKinds, want)
	}
	for i, v := range c.Day(tuesday + 1).Visits {
		if v.Blood != want[i].Blood {
			t.Errorf("the next day %s is a draw: %v; want %v", v.Care, v.Blood, want[i].Blood)
		}
	}
}
