//go:build linux

package main

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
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
	server  *exec.Cmd
	// under is a command that runs the program, if any.
	under []string
}

func newScreen(t testing.TB, serverFlags ...string) *screen {
	fixture.Need(t, "Xvfb", "xdotool", "pdftotext")
	s := &screen{t: t, home: t.TempDir()}
	if out, err := exec.Command("go", "build", "-o", s.path("tournee"), ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	// The stand-in for her PDF viewer notes what it is asked to open.
	fixture.OK(t, os.WriteFile(s.path("xdg-open"), []byte("#!/bin/sh\necho \"$1\" > \"$HOME/opened\"\n"), 0o700))
	server := exec.Command("Xvfb", append(serverFlags, "-displayfd", "1", "-noreset", "-nocursor", "-nolisten", "tcp", "-screen", "0", "1366x768x24", "-fbdir", s.home)...)
	output := fixture.Must(server.StdoutPipe())
	fixture.OK(t, server.Start())
	s.server = server
	t.Cleanup(func() {
		end(s.program)
		end(server)
	})
	display := strings.TrimSpace(fixture.Must(bufio.NewReader(output).ReadString('\n')))
	s.env = []string{"DISPLAY=:" + display, "HOME=" + s.home, "LANG=en_CA.UTF-8", "FYNE_SCALE=1", "PATH=" + s.home + ":" + os.Getenv("PATH")}
	return s
}

func end(process *exec.Cmd) {
	if process != nil && process.ProcessState == nil {
		_ = process.Process.Signal(syscall.SIGTERM)
		_ = process.Wait()
	}
}

func (s *screen) path(name string) string { return filepath.Join(s.home, name) }

func (s *screen) launch(args ...string) {
	command := slices.Concat(s.under, []string{s.path("tournee")}, args)
	s.program = exec.Command(command[0], command[1:]...)
	s.program.Env = s.env
	s.program.Stderr = os.Stderr
	fixture.OK(s.t, s.program.Start())
	s.xdotool("search --sync --onlyvisible --name Tourn windowmove 0 0 windowfocus mousemove 700 690")
}

func (s *screen) xdotool(format string, args ...any) {
	command := exec.Command("timeout", append([]string{"60", "xdotool"}, strings.Fields(fmt.Sprintf(format, args...))...)...)
	command.Env = s.env
	if out, err := command.CombinedOutput(); err != nil {
		s.t.Fatalf("%v: %v: %s", command.Args, err, out)
	}
}

// click also takes the pointer away, since it tints what it rests on.
func (s *screen) click(at image.Point) {
	s.xdotool("mousemove %d %d sleep 0.2 click 1 sleep 0.2 mousemove 700 690", at.X, at.Y)
}

// await polls; its deadline only keeps a broken program from hanging the tests.
func (s *screen) await(what string, condition func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(45 * time.Second); !condition(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("never saw %s", what)
		}
	}
}

// find waits for a patch of one colour, at least so wide, inside an area, and gives its first point.
func (s *screen) find(what string, area image.Rectangle, colour uint32, width int) (at image.Point) {
	s.t.Helper()
	s.await(what, func() bool {
		picture := s.picture()
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x, run := area.Min.X, 0; x < area.Max.X; x++ {
				run++
				if !alike(picture.RGBAAt(x, y), colour) {
					run = 0
				} else if run == width {
					at = image.Pt(x-width+1, y)
					return true
				}
			}
		}
		return false
	})
	return at
}

// picture reads the frame buffer, an XWD file: a header, a table of colours, then four bytes a pixel.
func (s *screen) picture() *image.RGBA {
	file := fixture.Must(os.ReadFile(s.path("Xvfb_screen0")))
	field := func(n int) int { return int(binary.BigEndian.Uint32(file[4*n:])) }
	pixels := file[field(0)+12*field(19):]
	for i := 0; i+3 < len(pixels); i += 4 {
		pixels[i], pixels[i+2], pixels[i+3] = pixels[i+2], pixels[i], 0xff
	}
	return &image.RGBA{Pix: pixels, Stride: field(12), Rect: image.Rect(0, 0, 1366, 700)}
}

// alike allows for the rounding of another renderer.
func alike(pixel color.RGBA, colour uint32) bool {
	for i, channel := range []uint8{pixel.B, pixel.G, pixel.R} {
		if difference := int(channel) - int(colour>>(8*i)&0xff); max(difference, -difference) > 2 {
			return false
		}
	}
	return true
}

// nextStep finds the button that stands out in an area.
func (s *screen) nextStep(what string, area image.Rectangle) image.Point {
	s.t.Helper()
	return s.find(what, area, 0x0f6e78, 70).Add(image.Pt(35, 12))
}

// The colour of the status bar, and the same under a dialog.
const panel, dimmedPanel = 0xf1f5f5, 0xcbd2d2

var (
	statusCorner = image.Rect(0, 694, 16, 699)
	middle       = image.Rect(400, 250, 966, 650)
	planPlace    = image.Rect(300, 25, 900, 70)
	printPlace   = image.Rect(1000, 25, 1366, 70)
)

func (s *screen) plan() { s.click(s.nextStep("Plan the day", planPlace)) }

// print waits until the plan is ready, and gives the pages that the viewer gets.
func (s *screen) print() []string {
	s.click(s.nextStep("Print route sheets", printPlace))
	s.answer("the choice of pages", "Return")
	return s.viewed()
}

// dialog waits for one to open.
func (s *screen) dialog(what string) {
	s.t.Helper()
	s.find(what, statusCorner, dimmedPanel, 10)
}

// answer waits for a dialog, whose likely button has the focus, and presses keys in it.
func (s *screen) answer(what, keys string) {
	s.t.Helper()
	s.dialog(what)
	s.press(keys)
}

func (s *screen) press(keys string) { s.xdotool("sleep 0.3 key --delay 100 %s sleep 0.3", keys) }

func (s *screen) viewed() []string { return fixture.Pages(s.t, s.opened()) }

// opened waits for the path that the viewer gets.
func (s *screen) opened() string {
	var opened []byte
	s.await("the viewer", func() bool {
		opened, _ = os.ReadFile(s.path("opened"))
		return strings.HasSuffix(string(opened), "\n")
	})
	fixture.OK(s.t, os.Remove(s.path("opened")))
	return strings.TrimSpace(string(opened))
}

// quit closes the window as she would, and gives the most memory that the program ever held.
func (s *screen) quit() (megabytes float64) {
	s.xdotool("key ctrl+q")
	fixture.OK(s.t, s.program.Wait())
	return float64(s.program.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}
