//go:build !windows

package ui

import (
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
