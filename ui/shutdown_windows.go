package ui

import (
	"os"

	"fyne.io/fyne/v2/driver"
	"golang.org/x/sys/windows"
)

// watchForSessionEnd has the window close its clinic at a log-out or a shutdown. Windows then sends WM_ENDSESSION,
// which GLFW ignores, and ends the program as soon as that is answered.
func (w *window) watchForSessionEnd() {
	const (
		endSession      = 0x16        // WM_ENDSESSION
		windowProcedure = ^uintptr(3) // GWLP_WNDPROC, which is -4
	)
	user32 := windows.NewLazySystemDLL("user32.dll")
	setWindowLong := user32.NewProc("SetWindowLongPtrW")
	callWindowProc := user32.NewProc("CallWindowProcW")
	native, isNative := w.session.frame.(driver.NativeWindow)
	if !isNative || setWindowLong.Find() != nil {
		return
	}
	var original uintptr
	procedure := windows.NewCallback(func(handle, message, ending, details uintptr) uintptr {
		if message == endSession && ending != 0 {
			w.close()
			os.Exit(0)
		}
		result, _, _ := callWindowProc.Call(original, handle, message, ending, details)
		return result
	})
	native.RunNative(func(context any) {
		if frame, isWindows := context.(driver.WindowsWindowContext); isWindows {
			original, _, _ = setWindowLong.Call(frame.HWND, windowProcedure, procedure)
		}
	})
}
