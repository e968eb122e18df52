//go:build linux

package main

import (
	"image"
	"os"
	"os/exec"
	"strings"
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
	sheets, visits := strings.Join(pages[1:], " "), map[string]int{}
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
	var files []string
	for name, table := range map[string]string{
		"clinic.csv": "Clinic,Latitude,Longitude\nOurs,46,-72",
		"nurses.csv": "Nurse no.,Name\n1,Aline\n2,Berthe",
		"visits.csv": "Name,Latitude,Longitude,Duration,From,To,Follow-up nurse\n" +
			"Ann Early,46.01,-72,40,8:10,8:10,1\nFlo Next Door,46.01,-72,3,8:50,8:50,\nAmy Late,45.99,-72,150,9:00,9:20,1\nBea Other,46.02,-72,100,10:00,10:00,2",
	} {
		files = append(files, s.path(name))
		fixture.OK(t, os.WriteFile(s.path(name), []byte(table), 0o600))
	}
	s.launch(files...)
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
	for i, page := range s.print() {
		if page = unrevised.Replace(page); page != first[i] {
			t.Errorf("after undoing: %s\nat first: %s", page, first[i])
		}
	}
	s.quit()
}

func TestWithoutOpenGLItSaysSoAndEnds(t *testing.T) {
	s := newScreen(t, "-extension", "GLX")
	program := exec.Command("timeout", "60", s.path("tournee"))
	program.Env = s.env
	said, _ := program.CombinedOutput()
	if fixture.Contains(t, string(said), "needs OpenGL"); program.ProcessState.ExitCode() != 1 {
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
