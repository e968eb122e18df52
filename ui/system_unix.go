//go:build !windows

package ui

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
)

// openInViewer may return only once the viewer is closed. The path must be absolute.
func openInViewer(path string) error {
	if runtime.GOOS == "darwin" {
		return exec.Command("open", path).Run()
	}
	return exec.Command("xdg-open", path).Run()
}

// drives lists the roots that the file chooser offers.
func drives() []string { return []string{"/"} }

// alert shows a message when there is no window.
func alert(text string) { fmt.Fprintln(os.Stderr, text) }
