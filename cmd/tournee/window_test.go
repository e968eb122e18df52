//go:build linux

package main

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

// openSample launches the program, and clicks the button under "Open a list".
func (s *screen) openSample() {
	s.launch()
	s.click(s.awaitMainButton("Open a list", welcomeArea).Add(image.Pt(0, 55)))
}

// openNewClinic launches the program on a table of nurses and one of visits, and imports them without a passphrase.
// The clinic's times do not vary, so its plans may meet a window to the minute.
func (s *screen) openNewClinic(nurses, visits string) {
	const clinic = "Clinic,Latitude,Longitude,Variation of visits (%),Variation of drives (%)\nOurs,46,-72,0,0"
	var paths []string
	for i, table := range []string{clinic, nurses, visits} {
		path := s.path(fmt.Sprint(i, ".csv"))
		fixture.OK(s.t, os.WriteFile(path, []byte(table), 0o600))
		paths = append(paths, path)
	}

	s.launch(paths...)
	s.answerDialog("the import screen", "Return")
	s.answerDialog("the new clinic's passphrase", "Return")
}

func TestFromTheSampleClinicToRouteSheets(t *testing.T) {
	s := newScreen(t)
	s.openSample()
	s.planDay()

	pages := s.printSheets()

	fixture.Contains(t, pages[0], "92 of 92 visits", "samples: all on time")
	sheets := strings.Join(pages[1:], " ")
	visits := map[string]int{}
	for _, v := range clinics.SampleList().Visits {
		visits["file "+v.FileNo]++
	}
	for file, want := range visits {
		if got := strings.Count(sheets, file); got != want {
			t.Errorf("%s is printed %d times, want %d", file, got, want)
		}
	}
	s.quit()
}

func TestADraggedVisitStaysPinnedUntilItIsUndone(t *testing.T) {
	const nurses = "Nurse no.,Name\n1,Aline\n2,Berthe"
	const visits = "Name,Latitude,Longitude,Duration,From,To,Follow-up nurse\n" +
		"Ann Early,46.01,-72,40,8:10,8:10,1\n" +
		"Flo Next Door,46.01,-72,3,8:50,8:50,\n" +
		"Amy Late,45.99,-72,150,9:00,9:20,1\n" +
		"Bea Other,46.02,-72,100,10:00,10:00,2"
	s := newScreen(t)
	s.openNewClinic(nurses, visits)
	s.planDay()
	original := s.printSheets()
	fixture.Contains(t, original[1], "Aline", "Ann Early", "Flo Next Door", "Amy Late")

	// Ann's visit is dragged from Aline's row of the timeline to Berthe's.
	const alineColour = 0x1f6fd0
	const bertheColour = 0xe08a00
	timeline := image.Rect(0, 130, 800, 400)
	names := image.Rect(0, 130, 30, 400)
	from := s.awaitColour("Aline's first visit", timeline, alineColour, 60).Add(image.Pt(20, 10))
	to := s.awaitColour("Berthe's name", names, bertheColour, 6).Add(image.Pt(40, 5))
	s.xdotool(moveTo(from) + " sleep 0.2 mousedown 1 sleep 0.2 mousemove_relative 0 8 sleep 0.2")
	s.xdotool(moveTo(to) + " sleep 0.4")
	s.awaitColour("what the visit would cost Berthe", image.Rect(150, to.Y-12, 220, to.Y+12), accentColour, 30)
	s.xdotool("mouseup 1 sleep 0.4")

	// Ann's follow-up nurse is Aline, so only the pin keeps Ann with Berthe. Flo, who lives next door, follows.
	s.xdotool("key ctrl+r")
	s.answerDialog("the choice of how to plan again", "Tab Return")
	s.answerDialog("what has changed", "Return")
	fixture.Contains(t, s.printSheets()[2], "Berthe", "Ann Early", "Flo Next Door", "Bea Other")

	s.xdotool("key --delay 300 ctrl+z ctrl+z sleep 0.3")
	for i, page := range s.printSheets() {
		if got := withoutRevisionMarks(page); got != original[i] {
			t.Errorf("after undoing, page %d is: %s\nwant: %s", i+1, got, original[i])
		}
	}
	s.quit()
}

// withoutRevisionMarks gives the text that a page of version 3 would have as version 1.
func withoutRevisionMarks(page string) string {
	// The overview names no version for a first sheet.
	if strings.HasPrefix(page, "Overview") {
		return strings.ReplaceAll(page, " · version 3", "")
	}
	marks := strings.NewReplacer("version 3", "version 1", " NEW on this sheet", "")
	takenOff := regexp.MustCompile(`TAKEN OFF .*was at [\d:]+ `)
	return takenOff.ReplaceAllString(marks.Replace(page), "")
}

func TestALogOutOrALostDisplayLeavesNoSheetAndMakesTheBackup(t *testing.T) {
	const sheets = ".cache/tournee/printing/*"
	const backups = ".local/share/tournee/*-backups/*.tournee"
	for name, endSession := range map[string]func(*screen) error{
		"a hang-up":      func(s *screen) error { return s.program.Process.Signal(syscall.SIGHUP) },
		"a lost display": func(s *screen) error { return s.xServer.Process.Signal(syscall.SIGTERM) },
	} {
		t.Run(name, func(t *testing.T) {
			s := newScreen(t)
			s.openNewClinic("Nurse no.,Name\n1,Aline", "Name,Latitude,Longitude,Duration\nAnn,46.01,-72,40")
			s.planDay()
			s.printSheets()
			backupsBefore := len(s.glob(backups))
			if len(s.glob(sheets)) == 0 {
				t.Fatal("no sheet is in the cache while the window is open")
			}

			fixture.OK(t, endSession(s))
			_ = s.program.Wait()

			if left := s.glob(sheets); len(left) > 0 {
				t.Errorf("%v is left; want no sheet", left)
			}
			if got := s.glob(backups); len(got) != backupsBefore+1 {
				t.Errorf("the backups are %v; want one more than %d", got, backupsBefore)
			}
		})
	}
}

func TestWithoutOpenGLItSaysSoAndEnds(t *testing.T) {
	s := newScreen(t, "-extension", "GLX")
	program := exec.Command("timeout", "60", s.path("tournee"))
	program.Env = s.env

	output, _ := program.CombinedOutput()

	fixture.Contains(t, string(output), "needs OpenGL")
	if program.ProcessState.ExitCode() != 1 {
		t.Errorf("the program ends with %v; want exit status 1", program.ProcessState)
	}
}

// BenchmarkMemory reports the peak of the whole program, from launch to route sheets.
func BenchmarkMemory(b *testing.B) {
	s := newScreen(b)
	for b.Loop() {
		s.openSample()
		s.planDay()
		s.printSheets()
		b.ReportMetric(s.quit(), "peak-MB")
	}
}
