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

func drives() []string { return []string{"/"} }

// alert tells her something when there is no window.
func alert(text string) { fmt.Fprintln(os.Stderr, text) }
