//go:build linux

package main

import (
	"bufio"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"tournee/internal/fixture"
)

// screen is the real program on a virtual display of 1366×768, with a home folder of its own.
type screen struct {
	t       testing.TB
	home    string
	env     []string
	program *exec.Cmd
	xServer *exec.Cmd
	// wrapper is a command that runs the program, if any.
	wrapper []string
}

// newScreen builds the program and starts the display. It does not launch the program.
func newScreen(t testing.TB, xServerFlags ...string) *screen {
	t.Helper()
	fixture.Need(t, "Xvfb", "xdotool", "pdftotext")
	s := &screen{t: t, home: t.TempDir()}
	if out, err := exec.Command("go", "build", "-o", s.path("tournee"), ".").CombinedOutput(); err != nil {
		t.Fatalf("building the program: %v: %s", err, out)
	}

	// This script stands in for the PDF viewer, and notes what it is asked to open.
	const viewer = "#!/bin/sh\necho \"$1\" > \"$HOME/opened\"\n"
	fixture.OK(t, os.WriteFile(s.path("xdg-open"), []byte(viewer), 0o700))

	display := s.startXServer(xServerFlags)
	s.env = []string{
		"DISPLAY=:" + display,
		"HOME=" + s.home,
		"LANG=en_CA.UTF-8",
		"FYNE_SCALE=1",
		"PATH=" + s.home + ":" + os.Getenv("PATH"),
	}
	return s
}

// startXServer starts Xvfb with its frame buffer in the home folder, and gives the number of its display.
func (s *screen) startXServer(flags []string) string {
	usualFlags := strings.Fields("-displayfd 1 -noreset -nocursor -nolisten tcp -screen 0 1366x768x24")
	s.xServer = exec.Command("Xvfb", slices.Concat(flags, usualFlags, []string{"-fbdir", s.home})...)
	output := fixture.Must(s.xServer.StdoutPipe())
	fixture.OK(s.t, s.xServer.Start())
	s.t.Cleanup(func() {
		terminate(s.program)
		terminate(s.xServer)
	})
	return strings.TrimSpace(fixture.Must(bufio.NewReader(output).ReadString('\n')))
}

// terminate ends a process, if it is running.
func terminate(process *exec.Cmd) {
	if process != nil && process.ProcessState == nil {
		_ = process.Process.Signal(syscall.SIGTERM)
		_ = process.Wait()
	}
}

// path names a file in the home folder.
func (s *screen) path(name string) string { return filepath.Join(s.home, name) }

// glob lists the files in the home folder that match a pattern.
func (s *screen) glob(pattern string) []string { return fixture.Must(filepath.Glob(s.path(pattern))) }

// launch starts the program, and waits for its window.
func (s *screen) launch(args ...string) {
	command := slices.Concat(s.wrapper, []string{s.path("tournee")}, args)
	s.program = exec.Command(command[0], command[1:]...)
	s.program.Env = s.env
	s.program.Stderr = os.Stderr
	fixture.OK(s.t, s.program.Start())
	s.xdotool("search --sync --onlyvisible --name Tourn windowmove 0 0 windowfocus " + parkPointer)
}

// quit closes the window as the user would, and gives the most memory that the program ever held.
func (s *screen) quit() (megabytes float64) {
	s.xdotool("key ctrl+q")
	fixture.OK(s.t, s.program.Wait())
	return float64(s.program.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}

// parkPointer takes the pointer away, since it tints whatever it rests on.
const parkPointer = "mousemove 700 690"

func (s *screen) xdotool(script string) {
	s.t.Helper()
	command := exec.Command("timeout", append([]string{"60", "xdotool"}, strings.Fields(script)...)...)
	command.Env = s.env
	if out, err := command.CombinedOutput(); err != nil {
		s.t.Fatalf("%v: %v: %s", command.Args, err, out)
	}
}

func moveTo(p image.Point) string { return fmt.Sprintf("mousemove %d %d", p.X, p.Y) }

func (s *screen) click(at image.Point) {
	s.xdotool(moveTo(at) + " sleep 0.2 click 1 sleep 0.2 " + parkPointer)
}

// press types keys, which are named as for xdotool and parted by spaces.
func (s *screen) press(keys string) { s.xdotool("sleep 0.3 key --delay 100 " + keys + " sleep 0.3") }

// await polls until a condition holds. Its deadline only keeps a broken program from hanging the tests.
func (s *screen) await(what string, condition func() bool) {
	s.t.Helper()
	deadline := time.Now().Add(45 * time.Second)
	for !condition() {
		if time.Now().After(deadline) {
			s.t.Fatalf("never saw %s", what)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

// The colours by which the tests know the window's parts.
const (
	accentColour      = 0x0f6e78
	panelColour       = 0xf1f5f5
	dimmedPanelColour = 0xcbd2d2 // a panel under a dialog
)

// The areas in which the tests look for them.
var (
	statusBarCorner = image.Rect(0, 694, 16, 699)
	welcomeArea     = image.Rect(400, 250, 966, 650)
	planButtonArea  = image.Rect(300, 25, 900, 70)
	printButtonArea = image.Rect(1000, 25, 1366, 70)
)

// awaitColour waits for a horizontal run of one colour and of some width inside an area, and gives its first point.
func (s *screen) awaitColour(what string, area image.Rectangle, colour uint32, width int) image.Point {
	s.t.Helper()
	var start image.Point
	s.await(what, func() (found bool) {
		start, found = findRun(s.picture(), area, colour, width)
		return found
	})
	return start
}

// awaitMainButton waits for the button that stands out in an area, and gives a point on it.
func (s *screen) awaitMainButton(what string, area image.Rectangle) image.Point {
	s.t.Helper()
	return s.awaitColour(what, area, accentColour, 70).Add(image.Pt(35, 12))
}

func (s *screen) awaitDialog(what string) {
	s.t.Helper()
	s.awaitColour(what, statusBarCorner, dimmedPanelColour, 10)
}

func (s *screen) awaitNoDialog() {
	s.t.Helper()
	s.awaitColour("the dialog gone", statusBarCorner, panelColour, 10)
}

// answerDialog waits for a dialog, whose default button has the focus, and presses keys in it.
func (s *screen) answerDialog(what, keys string) {
	s.t.Helper()
	s.awaitDialog(what)
	s.press(keys)
}

// awaitViewer waits until the PDF viewer is opened, and gives the path that it gets.
func (s *screen) awaitViewer() string {
	s.t.Helper()
	var opened []byte
	s.await("the viewer", func() bool {
		opened, _ = os.ReadFile(s.path("opened"))
		return strings.HasSuffix(string(opened), "\n")
	})
	fixture.OK(s.t, os.Remove(s.path("opened")))
	return strings.TrimSpace(string(opened))
}

func (s *screen) planDay() { s.click(s.awaitMainButton("Plan the day", planButtonArea)) }

// printSheets waits until the plan is ready, prints it, and gives the text of the pages.
func (s *screen) printSheets() []string {
	s.click(s.awaitMainButton("Print route sheets", printButtonArea))
	s.answerDialog("the choice of pages", "Return")
	return fixture.Pages(s.t, s.awaitViewer())
}
