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
	t.Run("fr", func(t *testing.T) { testWholeDay(t, "fr", "92 visites sur 92") })
	if *retake {
		t.Run("en", func(t *testing.T) { testWholeDay(t, "en", "92 of 92 visits") })
	}
}

// testWholeDay follows the guide from the first screen to a second printing. allPlaced is how the overview says, in
// that language, that every visit is placed.
func testWholeDay(t *testing.T, language, allPlaced string) {
	fixture.Need(t, "strace", "pdftoppm")
	s := newScreen(t)
	s.env = append(s.env, "LANG="+language+"_CA.UTF-8")
	traced := s.traceSockets()
	day := walkthrough{screen: s, language: language}

	day.seeWelcome()
	day.importLists()
	day.loadMap()
	day.planAndAdjust()
	first := day.printAll()
	fixture.Contains(t, first[0], allPlaced)

	const absentNurse = "Amélie Nacre"
	again := day.reprintWithoutFirstNurse()
	fixture.Contains(t, again[0], allPlaced, absentNurse) // the overview says whose sheet to take back
	if len(again) >= len(first) {
		t.Errorf("%d pages are printed again; want fewer than all %d", len(again), len(first))
	}
	if strings.Contains(strings.Join(again[1:], " "), absentNurse) {
		t.Errorf("%s is absent, and is still on a sheet", absentNurse)
	}
	s.quit()

	if traced {
		s.checkNoNetwork()
	}
}

// traceSockets has each later launch run under strace. It reports false if this system allows no tracing.
func (s *screen) traceSockets() bool {
	if err := exec.Command("strace", "-o", os.DevNull, "true").Run(); err != nil {
		s.t.Log("this system allows no tracing")
		return false
	}
	s.wrapper = strings.Fields("strace -f --seccomp-bpf -I1 -qq -e trace=socket,connect -e signal=none -A")
	s.wrapper = append(s.wrapper, "-o", s.path("trace"))
	return true
}

func (s *screen) checkNoNetwork() {
	trace := string(fixture.Must(os.ReadFile(s.path("trace"))))
	fixture.Contains(s.t, trace, ".X11-unix") // which shows that the tracing works
	for _, call := range regexp.MustCompile(`.*AF_(INET|PACKET).*`).FindAllString(trace, -1) {
		s.t.Errorf("the network was used: %s", call)
	}
}

// walkthrough is the steps of the guide, in one language. With -retake, they take the guide's pictures.
type walkthrough struct {
	screen   *screen
	language string
}

func (w walkthrough) picturePath(name string) string {
	return filepath.Join(fixture.Root(), "docs", "guide", w.language, name)
}

func (w walkthrough) screenshot(name string) {
	if !*retake {
		return
	}
	time.Sleep(time.Second) // for what is still fading in
	var file bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestCompression}
	fixture.OK(w.screen.t, encoder.Encode(&file, w.screen.picture()))
	fixture.OK(w.screen.t, os.WriteFile(w.picturePath(name+".png"), file.Bytes(), 0o644))
}

func (w walkthrough) seeWelcome() {
	s := w.screen
	s.launch()
	s.awaitMainButton("the first screen", welcomeArea)
	w.screenshot("welcome")
	s.quit()
}

// writeMessyLists writes the sample clinic with two faults: a duration that cannot be read, and a home that has no
// position and the wrong kind of street.
func (w walkthrough) writeMessyLists() []string {
	faults := strings.NewReplacer(
		"555-0101,Injection,15,", "555-0101,Injection,15-20,",
		`chemin du Redoux",Val-Fictif,46.93016,-71.84998`, `route du Redoux",Val-Fictif,,`,
	)
	var paths []string
	for _, name := range []string{"visits.csv", "nurses.csv", "clinic.csv", "care.csv"} {
		sample := fixture.Must(assets.Sample.ReadFile("sample/" + w.language + "/" + name))
		path := w.screen.path(name)
		fixture.OK(w.screen.t, os.WriteFile(path, []byte(faults.Replace(string(sample))), 0o600))
		paths = append(paths, path)
	}
	return paths
}

func (w walkthrough) importLists() {
	s := w.screen
	s.launch(w.writeMessyLists()...)
	s.answerDialog("the import screen", "Down")
	w.screenshot("import")
	s.press("Return")            // edits the duration
	s.press("ctrl+a 1 5 Return") // corrects it
	s.press("Return")            // imports
	s.press("Return")            // chooses no passphrase
	s.awaitMainButton("the clinic", planButtonArea)
	s.quit()
}

// loadMap launches the program on the sample's map, and confirms the uncertain address.
func (w walkthrough) loadMap() {
	s := w.screen
	s.launch(filepath.Join(fixture.Root(), "assets", "sample", "town.osm.pbf"))
	s.await("the stored map", func() bool { return len(s.glob(".local/share/tournee/*.tournee-map")) > 0 })
	s.awaitNoDialog()

	s.press("ctrl+l")
	s.awaitDialog("the addresses to check")
	w.screenshot("addresses")
	s.press("Return Escape")
	s.awaitNoDialog()
}

// planAndAdjust plans the day, looks at who could take a visit, takes that visit off its tour, and plans again.
func (w walkthrough) planAndAdjust() {
	s := w.screen
	s.press("ctrl+r")
	s.awaitMainButton("the plan", printButtonArea)
	s.press("Down Down Right Right")
	w.screenshot("plan")

	s.press("m")
	s.awaitDialog("who could take it")
	w.screenshot("who")
	s.press("Escape")
	s.awaitNoDialog()

	s.press("Delete ctrl+r")
	s.awaitDialog("the choice of how to plan again")
	w.screenshot("replan")
	s.press("Return")
	w.awaitChanges()
	s.press("Escape")
	s.awaitNoDialog()
}

// awaitChanges waits for the dialog that says what has changed. Its figures tell it from the dialog before it.
func (w walkthrough) awaitChanges() {
	s := w.screen
	s.awaitDialog("what has changed")
	s.awaitColour("its figures", image.Rect(1124, 90, 1136, 600), panelColour, 6)
	s.awaitDialog("what has changed")
}

// printAll prints every sheet, and gives the text of the pages.
func (w walkthrough) printAll() []string {
	s := w.screen
	s.press("ctrl+p")
	s.answerDialog("the choice of pages", "Return")
	pdf := s.awaitViewer()
	if *retake {
		topOfPage3 := strings.Fields("-png -r 110 -f 3 -l 3 -H 600 -singlefile")
		fixture.OK(s.t, exec.Command("pdftoppm", append(topOfPage3, pdf, w.picturePath("sheet"))...).Run())
	}
	return fixture.Pages(s.t, pdf)
}

// reprintWithoutFirstNurse marks the first nurse absent, prints the sheets that change, and gives their text.
func (w walkthrough) reprintWithoutFirstNurse() []string {
	s := w.screen
	s.press("Escape Down ctrl+k")
	s.answerDialog("the absent nurse", "Return")
	w.awaitChanges()
	w.screenshot("absent")
	s.press("Return")
	s.awaitNoDialog()

	s.press("ctrl+p")
	s.answerDialog("the pages to print again", "Return")
	return fixture.Pages(s.t, s.awaitViewer())
}
