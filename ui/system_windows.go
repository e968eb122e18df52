package ui

import (
	"runtime"

	"golang.org/x/sys/windows"
)

// openInViewer passes the path as it is. Fyne's OpenURL would escape its accents, and never tells of a missing viewer.
func openInViewer(path string) error {
	file, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	// The shell's extensions need COM on the calling thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED|windows.COINIT_DISABLE_OLE1DDE) == nil {
		defer windows.CoUninitialize()
	}
	return windows.ShellExecute(0, nil, file, nil, nil, windows.SW_SHOWNORMAL)
}

// drives lists the roots of the drives. It opens none, since one that is on a network may take long to answer.
func drives() (roots []string) {
	present, _ := windows.GetLogicalDrives() // without them, the user can still type a path
	for letter := range rune(26) {
		if present>>letter&1 == 1 {
			roots = append(roots, string('A'+letter)+`:\`)
		}
	}
	return roots
}

// alert shows a message when there is no window, and no console either.
func alert(text string) {
	title := windows.StringToUTF16Ptr("Tournée")
	_, _ = windows.MessageBox(0, windows.StringToUTF16Ptr(text), title, windows.MB_ICONERROR)
}
