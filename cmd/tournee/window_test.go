//go:build linux

package main

import (
	"image"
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
