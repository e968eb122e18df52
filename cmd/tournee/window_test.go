//go:build linux

package main

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

func (s *screen) openSample() {
	s.launch()
	s.click(s.nextStep("Open a list", middle).Add(image.Pt(0, 55)))
}

func TestFromTheSampleClinicToRouteSheets(t *testing.T) {
	s := newScreen(t)
	s.openSample()
	s.plan()
	pages := s.print()
	fixture.Contains(t, pages[0], "92 of 92 visits", "samples on time")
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
	s := newScreen(t)
	s.launch(s.tables("Clinic,Latitude,Longitude\nOurs,46,-72", "Nurse no.,Name\n1,Aline\n2,Berthe",
		"Name,Latitude,Longitude,Duration,From,To,Follow-up nurse\n"+
			"Ann Early,46.01,-72,40,8:10,8:10,1\nFlo Next Door,46.01,-72,3,8:50,8:50,\n"+
			"Amy Late,45.99,-72,150,9:00,9:20,1\nBea Other,46.02,-72,100,10:00,10:00,2")...)
	s.answer("the import screen", "Return")
	s.answer("the new clinic's passphrase", "Return")
	s.plan()
	first := s.print()
	fixture.Contains(t, first[1], "Aline", "Ann Early", "Flo Next Door", "Amy Late")

	const alineColour, bertheColour = 0x1f6fd0, 0xe08a00
	timeline := image.Rect(0, 130, 800, 400)
	from := s.find("Aline's first visit", timeline, alineColour, 60).Add(image.Pt(20, 10))
	to := s.find("Berthe's name", timeline.Intersect(image.Rect(0, 0, 30, 400)), bertheColour, 6).Add(image.Pt(40, 5))
	s.xdotool("mousemove %d %d sleep 0.2 mousedown 1 sleep 0.2 mousemove_relative 0 8 sleep 0.2 mousemove %d %d sleep 0.4", from.X, from.Y, to.X, to.Y)
	s.find("what the visit would cost her", image.Rect(150, to.Y-12, 220, to.Y+12), 0x0f6e78, 30)
	s.xdotool("mouseup 1 sleep 0.4")
	s.xdotool("key ctrl+r")
	s.answer("the three ways", "Tab Return")
	s.answer("what has changed", "Return")
	// Her own nurse is Aline, so only the pin keeps her with Berthe, and her neighbour follows.
	fixture.Contains(t, s.print()[2], "Berthe", "Ann Early", "Flo Next Door", "Bea Other")

	s.xdotool("key --delay 300 ctrl+z ctrl+z sleep 0.3")
	unrevised := strings.NewReplacer(" · version 3 tight", " tight", "version 3", "version 1", " NEW on this sheet", "")
	takenOff := regexp.MustCompile(`TAKEN OFF .*was at [\d:]+ `)
	for i, page := range s.print() {
		page = takenOff.ReplaceAllString(unrevised.Replace(page), "")
		if page != first[i] {
			t.Errorf("after undoing: %s\nat first: %s", page, first[i])
		}
	}
	s.quit()
}

func TestALogOutOrALostDisplayLeavesNoSheetAndMakesTheBackup(t *testing.T) {
	for name, endSession := range map[string]func(*screen) error{
		"a hang-up":      func(s *screen) error { return s.program.Process.Signal(syscall.SIGHUP) },
		"a lost display": func(s *screen) error { return s.server.Process.Signal(syscall.SIGTERM) },
	} {
		t.Run(name, func(t *testing.T) {
			s := newScreen(t)
			s.launch(s.tables("Clinic,Latitude,Longitude\nOurs,46,-72", "Nurse no.,Name\n1,Aline",
				"Name,Latitude,Longitude,Duration\nAnn,46.01,-72,40")...)
			s.answer("the import screen", "Return")
			s.answer("the new clinic's passphrase", "Return")
			s.plan()
			s.print()
			find := func(pattern string) []string { return fixture.Must(filepath.Glob(s.path(pattern))) }
			const sheets, backups = ".cache/tournee/printing/*", ".local/share/tournee/*-backups/*.tournee"
			before := len(find(backups))
			if len(find(sheets)) == 0 {
				t.Fatal("no sheet is in the cache while the window is open")
			}

			fixture.OK(t, endSession(s))
			_ = s.program.Wait()

			if len(find(sheets)) > 0 || len(find(backups)) != before+1 {
				t.Errorf("left %v and %v; want no sheet, and one more backup than %d", find(sheets), find(backups), before)
			}
		})
	}
}

// tables writes some lists, and gives their paths.
func (s *screen) tables(texts ...string) (paths []string) {
	for i, text := range texts {
		paths = append(paths, s.path(fmt.Sprint(i, ".csv")))
		fixture.OK(s.t, os.WriteFile(paths[i], []byte(text), 0o600))
	}
	return paths
}

func TestWithoutOpenGLItSaysSoAndEnds(t *testing.T) {
	s := newScreen(t, "-extension", "GLX")
	program := exec.Command("timeout", "60", s.path("tournee"))
	program.Env = s.env
	said, _ := program.CombinedOutput()
	fixture.Contains(t, string(said), "needs OpenGL")
	if program.ProcessState.ExitCode() != 1 {
		t.Errorf("it ends with %v", program.ProcessState)
	}
}

// BenchmarkMemory reports the peak of the whole program, from launch to route sheets.
func BenchmarkMemory(b *testing.B) {
	s := newScreen(b)
	for b.Loop() {
		s.openSample()
		s.plan()
		s.print()
		b.ReportMetric(s.quit(), "peak-MB")
	}
}
