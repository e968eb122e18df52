//go:build !windows

package ui

/*
#include <pthread.h>
#include <stdlib.h>

extern void beforeExit(int);

static pthread_t windowThread;

static void callBeforeExit(void) { beforeExit(pthread_equal(pthread_self(), windowThread)); }

static void watchExit(void) {
	windowThread = pthread_self();
	atexit(callBeforeExit);
}
*/
import "C"

import (
	"os"
	"os/signal"
	"syscall"

	"fyne.io/fyne/v2"
)

// exiting is the window that beforeExit closes. A function that C calls can have no receiver.
var exiting *window

// watchForSessionEnd has the window close its clinic at a log-out, or when the display is lost. It must be called on
// the window's goroutine. Fyne itself answers SIGTERM and SIGINT.
func (w *window) watchForSessionEnd() {
	// Xlib answers a lost display by calling exit, after which beforeExit is the only Go code that runs.
	exiting = w
	C.watchExit()

	hangUp := make(chan os.Signal, 1)
	signal.Notify(hangUp, syscall.SIGHUP)
	go func() {
		<-hangUp
		fyne.Do(w.session.app.Quit)
	}()
}

//export beforeExit
func beforeExit(onWindowThread C.int) {
	// From another thread the clinic may be in the middle of a save, which its journal will undo.
	if onWindowThread == 0 {
		exiting.printer.clearSpool()
		return
	}
	exiting.close()
}
