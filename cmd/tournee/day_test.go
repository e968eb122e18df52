//go:build linux

package main

import (
	"bytes"
	"flag"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"tournee/assets"
	"tournee/internal/fixture"
)

var retake = flag.Bool("retake", false, "retake the pictures of docs/guide, in both languages")

func TestAWholeDayByKeyboard(t *testing.T) {
	t.Run("fr", func(t *testing.T) { wholeDay(t, "fr", "92 visites sur 92") })
	if *retake {
		t.Run("en", func(t *testing.T) { wholeDay(t, "en", "92 of 92 visits") })
	}
}

// messyLists is the sample clinic, with a duration that cannot be read, and a home that has no position and the wrong kind of street.
func (s *screen) messyLists(language string) (paths []string) {
	mess := strings.NewReplacer(`chemin du Redoux",Val-Fictif,46.93016,-71.84998`, `route du Redoux",Val-Fictif,,`, "555-0101,Injection,15,", "555-0101,Injection,15-20,")
	for _, name := range []string{"visits.csv", "nurses.csv", "clinic.csv", "care.csv"} {
		paths = append(paths, s.path(name))
		fixture.OK(s.t, os.WriteFile(s.path(name), []byte(mess.Replace(string(fixture.Must(assets.Sample.ReadFile("sample/"+language+"/"+name))))), 0o600))
	}
	return paths
}

func wholeDay(t *testing.T, language, allPlaced string) {
	fixture.Need(t, "strace", "pdftoppm")
	s := newScreen(t)
	pictures := filepath.Join(fixture.Root(), "docs", "guide", language)
	s.env = append(s.env, "LANG="+language+"_CA.UTF-8")
	s.under = []string{"strace", "-f", "--seccomp-bpf", "-I1", "-qq", "-e", "trace=socket,connect", "-e", "signal=none", "-A", "-o", s.path("trace")}
	if exec.Command("strace", "-o", os.DevNull, "true").Run() != nil {
		t.Log("this system allows no tracing")
		s.under = nil
	}
	shoot := func(name string) {
		if *retake {
			time.Sleep(time.Second) // for what is still fading in
			var file bytes.Buffer
			fixture.OK(t, (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&file, s.picture()))
			fixture.OK(t, os.WriteFile(filepath.Join(pictures, name+".png"), file.Bytes(), 0o644))
		}
	}
	closed := func() { s.find("the dialog gone", statusCorner, panel, 10) }
	changes := func() {
		s.dialog("what has changed")
		s.find("its figures", image.Rect(1124, 90, 1136, 600), panel, 6)
		s.dialog("what has changed")
	}
	s.launch()
	s.nextStep("the first screen", middle)
	shoot("welcome")
	s.quit()

	s.launch(s.messyLists(language)...)
	s.answer("the import screen", "Down")
	shoot("import")
	s.press("Return")
	s.press("ctrl+a 1 5 Return")
	s.press("Return") // Import
	s.press("Return") // no passphrase
	s.nextStep("the clinic", planPlace)
	s.quit()

	s.launch(filepath.Join(fixture.Root(), "assets", "sample", "town.osm.pbf"))
	s.await("the kept map", func() bool { return len(fixture.Must(filepath.Glob(s.path(".local/share/tournee/*.tournee-map")))) > 0 })
	closed()
	s.press("ctrl+l")
	s.dialog("the addresses to check")
	shoot("addresses")
	s.press("Return Escape")
	closed()

	s.press("ctrl+r")
	s.nextStep("the plan", printPlace)
	s.press("Down Down Right Right")
	shoot("plan")
	s.press("m")
	s.dialog("who could take it")
	shoot("who")
	s.press("Escape")
	closed()
	s.press("Delete ctrl+r")
	s.dialog("the three ways")
	shoot("replan")
	s.press("Return")
	changes()
	s.press("Escape")
	closed()

	s.press("ctrl+p")
	s.answer("the choice of pages", "Return")
	printed := s.opened()
	first := fixture.Pages(t, printed)
	fixture.Contains(t, first[0], allPlaced)
	if *retake {
		fixture.OK(t, exec.Command("pdftoppm", "-png", "-r", "110", "-f", "3", "-l", "3", "-H", "600", "-singlefile", printed, filepath.Join(pictures, "sheet")).Run())
	}

	s.press("Escape Down ctrl+k") // the first nurse
	s.answer("the absent nurse", "Return")
	changes()
	shoot("absent")
	s.press("Return")
	closed()
	s.press("ctrl+p")
	s.answer("the pages to print again", "Return")
	again := s.viewed()
	fixture.Contains(t, again[0], allPlaced, "Amélie Nacre") // whose sheet is to be taken back
	if len(again) >= len(first) || strings.Contains(strings.Join(again[1:], " "), "Amélie Nacre") {
		t.Errorf("%d pages are printed again, of %d, or the absent nurse is on them", len(again), len(first))
	}
	s.quit()

	if s.under != nil {
		trace := string(fixture.Must(os.ReadFile(s.path("trace"))))
		fixture.Contains(t, trace, ".X11-unix")
		for _, call := range regexp.MustCompile(`.*AF_(INET|PACKET).*`).FindAllString(trace, -1) {
			t.Errorf("the network was used: %s", call)
		}
	}
}
