package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progressBar is drawn on a terminal, and nowhere else. A failure to draw it is ignored.
type progressBar struct{ bar *progressbar.ProgressBar }

const progressSteps = 100

func newProgressBar(c *console) progressBar {
	file, isFile := c.messages.(*os.File)
	onTerminal := isFile && term.IsTerminal(int(file.Fd()))
	return progressBar{bar: progressbar.NewOptions(progressSteps,
		progressbar.OptionSetVisibility(onTerminal),
		progressbar.OptionSetWriter(c.messages),
		progressbar.OptionSetWidth(24),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionThrottle(50*time.Millisecond),
		progressbar.OptionClearOnFinish(),
		progressbar.OptionShowDescriptionAtLineEnd(),
	)}
}

// show draws the bar, with a text after it. It stops short of the last step, which would finish the bar.
func (p progressBar) show(fraction float64, text string) {
	p.bar.Describe(text)
	_ = p.bar.Set(min(int(fraction*progressSteps), progressSteps-1))
}

// finish takes the bar off the terminal.
func (p progressBar) finish() { _ = p.bar.Finish() }
