package workbook_test

import (
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/workbook"
)

func TestHeadingsAreUnderstoodByTheirWords(t *testing.T) {
	checkLists(t, []foreignList{
		{
			name: "records system",
			data: "N° client;Nom du bénéficiaire;Adr. résidence;Tél. maison;Cell.;Acte prévu;Temps estimé;Moment\n" +
				"0042;Roy, Ève;5 rue Haute;555-0101;555-0102;Pansement;25;avant 9h",
			want: []string{"0042 | Roy, Ève | 5 rue Haute | 555-0101 / 555-0102 | Pansement | by 9:00 | 25"},
		},
		{
			name: "database",
			data: "PatientID,pt_last_name,FIRSTNAME,addr_1,addr_2,TimeWindowStart,TimeWindowEnd,service_secs,dob\n" +
				"7,Roy,Eve,5 High St,NULL,08:00,10:00,900,1941-02-03",
			answers: []string{"service_secs:duration"},
			asks:    workbook.AboutDuration,
			want:    []string{"7 | Eve Roy | 5 High St | between 8:00 and 10:00 | 15"},
		},
		{
			name: "other people's columns",
			data: "Client,Doctor's name,Emergency phone,Phone (emergency),Created at,Actual start,Minutes\n" +
				"Eve,Dr Sol,555-0101,555-0102,2027-03-01 10:00,9:10,20",
			want: []string{"Eve | 20"},
		},
		{
			name: "a known heading over other values",
			data: "Client,Client name,Duration\n1042,Eve Roy,20",
			want: []string{"Eve Roy | 20"},
		},
		{
			name: "a hint that changes the meaning",
			data: "Nom;Heure (au plus tôt);Heure (au plus tard);Durée (h)\nÈve;8h;10h;0,5",
			want: []string{"Ève | between 8:00 and 10:00 | 30"},
		},
		{
			name: "visits with a nurse's columns",
			data: "Client,Employee ID,Status,Address,Start,End\nEve,12,Scheduled,5 High St,9:00,9:20\n" +
				"Tom,12,Booked,6 High St,10:00,10:45",
			want: []string{"Eve | 5 High St | at 9:00 | 20 | 12", "Tom | 6 High St | at 10:00 | 45 | 12"},
		},
		{
			name: "two rows",
			data: "Patient,,Contact d'urgence,,Plage,,Soins,,Durée\n" +
				"Nom,Tél.,Nom,Tél.,Début,Fin,Prise de sang,Pansement,\n" +
				"Ève,555-0101,Luc,555-0199,8h,10h,x,x,20",
			want: []string{"Ève | 555-0101 | Pansement | draw | between 8:00 and 10:00 | 20"},
		},
		{
			name: "groups that say nothing, a rule and a number sign",
			data: "Details,,Values\nPatient #,Address,Duration\n---,---,---\n0042,5 High St,2.0E+01",
			want: []string{"0042 | 5 High St | 20"},
		},
		{
			name: "a nurse's own sheet",
			data: "Usager;Où;À faire;Quand;Temps\nÈve;5 rue Haute;PDS;à jeun, avant 8h30;10",
			want: []string{"Ève | 5 rue Haute | PDS | draw | by 8:30 | 10 | à jeun"},
		},
		{
			name: "two rows with the nurse's phone",
			data: "Client,,Employee,,Visit,,\nName,Phone,Name,Phone,Time in,Time out,Care\n" +
				"Eve,555-0101,Aline,555-0199,9:00,9:20\nTom,,Aline,555-0199,10:00,10:45",
			want: []string{"Eve | 555-0101 | at 9:00 | 20 | Aline", "Tom | at 10:00 | 45 | Aline"},
		},
		{
			name: "calendar",
			data: "Subject,Start Date,Start Time,End Date,End Time,Location,Description\n" +
				"Blood draw: Eve Roy,3/25/2027,8:00 AM,3/25/2027,8:15 AM,5 High St,Phone: 555-0101\n" +
				"Dressing: Tom Elm,3/26/2027,1:00 PM,3/26/2027,1:30 PM,6 High St,",
			want: []string{
				"Eve Roy | 5 High St | 555-0101 | Blood draw | draw | 2027-03-25 | at 8:00 | 15 | Phone: 555-0101",
				"Tom Elm | 6 High St | Dressing | 2027-03-26 | at 13:00 | 30",
			},
		},
		{
			name: "a draw in the notes of a route planner",
			data: "Stop name,Address,Time at stop,Notes\nEve,5 High St,10,Fasting bloodwork\n" +
				"Tom,6 High St,5,Blood pressure",
			want: []string{"Eve | 5 High St | draw | 10 | Fasting bloodwork", "Tom | 6 High St | 5 | Blood pressure"},
		},
	})
}

func TestAnAddressMayStandInSeveralColumns(t *testing.T) {
	checkLists(t, []foreignList{
		{
			name: "French",
			data: "Nom;N° de rue;Type de voie;Nom de la voie;Logement;Durée\nÈve;56;chemin;du Lac;3;20\n" +
				"Luc;8;rue;Haute;-;20",
			want: []string{"Ève | 56, chemin du Lac, app. 3 | 20", "Luc | 8, rue Haute | 20"},
		},
		{
			name: "English",
			data: "Name,No.,Street,Street type,Unit,Address 2,Duration\nEve,56,Park,Avenue,3B,Elm Lodge,20",
			want: []string{"Eve | 56 Park Avenue, apt 3B, Elm Lodge | 20"},
		},
		{
			name: "Belgian, with a note under the rows",
			data: "Nom;Rue;N°;Bte;Mutuelle;Durée\nÈve;rue Haute;18;3;134;20\nRappel : le labo ferme à midi",
			want: []string{"Ève | 18, rue Haute, app. 3 | 20"},
		},
		{
			name: "a number that the street has already",
			data: "Name,House number,Address,Duration\nEve,56,56 Park Rd,20",
			want: []string{"Eve | 56 Park Rd | 20"},
		},
	})
}

func TestAnUnreadColumnThatBearsOnTheDayIsAskedAbout(t *testing.T) {
	tests := []struct{ guess, heading, first, second string }{
		{"window", "Créno", "8h-10h", "PM"},
		{"date", "Le", "2027-03-25", "2027-03-26"},
		{"visit_status", "Suite donnée", "Confirmé", "Annulé"},
		{"house_no", "Porte ext", "1234", "87"},
		{"care", "Objectif", "Pansement", "Prise de sang"},
	}
	for _, test := range tests {
		t.Run(test.guess, func(t *testing.T) {
			data := "Nom;Durée;Rue;" + test.heading + "\nÈve;20;rue Haute;" + test.first + "\n" +
				"Luc;20;3e Rang;" + test.second
			open := readOnThursday(data).OpenQuestions()
			if len(open) != 1 || open[0].Heading != test.heading || string(open[0].Answer) != test.guess {
				t.Fatalf("got the questions %+v, want one that guesses %s", open, test.guess)
			}
			for _, meaning := range []string{test.guess, workbook.Unused} {
				if parsed := readOnThursday(data, test.heading+":"+meaning); parsed.Failed() {
					t.Errorf("the answer %s leaves:\n%s", meaning, problemsText(parsed))
				}
			}
		})
	}
}

func TestAHeadingThatBearsOnTheDayIsAskedAboutWhateverItsValues(t *testing.T) {
	for _, heading := range []string{"Quand", "Date du passage", "Heure limite", "Analyses labo"} {
		if parsed := readOnThursday("Nom;Durée;" + heading + "\nÈve;20;voir Luc"); len(parsed.OpenQuestions()) != 1 {
			t.Errorf("%s is not asked about:\n%s", heading, problemsText(parsed))
		}
	}
}

func TestAnUnreadColumnOfTheClinicsNursesIsAskedAbout(t *testing.T) {
	parsed := clinics.Read(clinics.NurseTable, "Name,Duration,Qui\nEve,20,Berthe\nTom,20,Aline")
	parsed.VerifyAlone()
	if open := parsed.OpenQuestions(); len(open) != 1 || open[0].Answer != "assigned" {
		t.Errorf("got the questions %+v, want one that guesses the assigned nurse", open)
	}
}

func TestOtherUnreadColumnsOnlyWarn(t *testing.T) {
	parsed := readOnThursday("#,Name,Address,Duration,Date,Weekday name,Priority,Born,Weight,State,Email\n" +
		"1,Eve,5 High St,20,2027-03-25,Thursday,Urgent,1941-02-03,70,QC,e@example.org\n" +
		"2,Tom,6 High St,20,2027-03-26,Friday,Normal,1950-11-30,85,QC,")
	if parsed.Failed() || len(parsed.List.Visits) != 2 {
		t.Errorf("got %d visits, want 2 and no error:\n%s", len(parsed.List.Visits), problemsText(parsed))
	}
}

func TestAMissingColumnIsSaidOnce(t *testing.T) {
	for data, want := range map[string]string{
		"Address,Duration\n1 Main,20\n2 Main,20":          "No column gives the patient’s name",
		"Name,Address,Care\nAnn,1 Main,IV\nBea,2 Main,IV": "No column gives the duration",
		"Name,Time\nAnn,9:00\nBea,10:00":                  "No column gives the address",
		"Nurse,First day\nA,2027-03-25\nB,2027-03-26":     "The column “Last day” is missing",
	} {
		parsed := readOnThursday(data)
		fixture.Contains(t, problemsText(parsed), want)
		checkProblemCount(t, parsed, 1)
	}
}

func TestAnAnswerThatFitsNoColumnIsAnError(t *testing.T) {
	fixture.Contains(t, problemsText(readOnThursday("Name,Duration\nAnn,20", "Hour:window")), "error", "“Hour”")
}

func TestNursesMayHaveOtherHeadings(t *testing.T) {
	parsed := readOnThursday("No employé;Nom de l'employée;Horaire\n12;Aline Saule;16 h à minuit")
	nurses := parsed.List.Nurses
	if len(nurses) != 1 || nurses[0].Name != "Aline Saule" || nurses[0].End.String() != "24:00" {
		t.Errorf("got %+v, want Aline Saule until 24:00:\n%s", nurses, problemsText(parsed))
	}
}
