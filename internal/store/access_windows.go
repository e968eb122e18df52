package store

import (
	"fmt"
	"os"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"
)

// access says who may use a file: the entries of an access control list, in SDDL. With none, the file inherits its
// folder's list.
type access struct{ entries string }

// ownerOnly is the access of a new clinic: the user's, and that of the system and its administrators, who can take
// any file anyway.
func ownerOnly() access {
	user, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return access{} // the user's own folders are private already
	}
	return access{allow(user.User.Sid.String()) + allow("SY") + allow("BA")}
}

// allow is the entry that gives an account full access.
func allow(sid string) string { return "(A;;FA;;;" + sid + ")" }

// deny is the entry that refuses an account all access.
func deny(sid string) string { return "(D;;FA;;;" + sid + ")" }

// exportAccess is the access of the files that the user saves, which are for whoever may use their folder.
func exportAccess() access { return access{} }

// accessOf is the access that a file has.
func accessOf(path string) (access, error) {
	if _, err := os.Stat(path); err != nil {
		return access{}, err
	}
	descriptor, err := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	if err != nil {
		return access{}, nil // some disks have no lists
	}
	control, _, err := descriptor.Control()
	_, entries, found := strings.Cut(descriptor.String(), "(")
	if err != nil || !found || control&windows.SE_DACL_PROTECTED == 0 {
		return access{}, nil
	}
	return access{"(" + entries}, nil
}

// accessIn is the access for a clinic in a folder: the user's, and that of whoever may write there. Those who may
// only read the folder get none.
func accessIn(folder string) (access, error) {
	if _, err := os.Stat(folder); err != nil {
		return access{}, err
	}
	descriptor, err := windows.GetNamedSecurityInfo(folder, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	if err != nil {
		return ownerOnly(), nil
	}
	list, _, err := descriptor.DACL()
	if err != nil || list == nil {
		return ownerOnly(), nil
	}

	const mayWrite = windows.FILE_WRITE_DATA | windows.GENERIC_WRITE | windows.GENERIC_ALL
	denied := ""
	allowed := ownerOnly().entries
	for i := range uint32(list.AceCount) {
		var entry *windows.ACCESS_ALLOWED_ACE
		if err := windows.GetAce(list, i, &entry); err != nil {
			return access{}, fmt.Errorf("reading who may use %s: %w", folder, err)
		}
		kind := entry.Header.AceType
		known := kind == windows.ACCESS_ALLOWED_ACE_TYPE || kind == windows.ACCESS_DENIED_ACE_TYPE
		if !known || entry.Mask&mayWrite == 0 || entry.Header.AceFlags&windows.INHERIT_ONLY_ACE != 0 {
			continue
		}
		sid := (*windows.SID)(unsafe.Pointer(&entry.SidStart))
		system := sid.IsWellKnown(windows.WinLocalSystemSid) || sid.IsWellKnown(windows.WinBuiltinAdministratorsSid)
		switch {
		case kind == windows.ACCESS_DENIED_ACE_TYPE:
			denied += deny(sid.String())
		case !system && !strings.Contains(allowed, allow(sid.String())):
			allowed += allow(sid.String())
		}
	}
	return access{denied + allowed}, nil
}

// shared reports whether the file inherits its folder's list, or allows more accounts than [ownerOnly] does.
func (a access) shared() bool {
	return a.entries == "" || strings.Count(a.entries, "(A;") > strings.Count(ownerOnly().entries, "(A;")
}

// grant gives a new file or folder this access, in the place of what it inherits. Errors are not reported, because
// some disks and shares have no lists.
func (a access) grant(path string) {
	info, err := os.Stat(path)
	if err != nil || a.entries == "" {
		return
	}
	entries := a.entries
	if info.IsDir() {
		entries = strings.NewReplacer("(A;;", "(A;OICI;", "(D;;", "(D;OICI;").Replace(entries)
	}
	descriptor, err := windows.SecurityDescriptorFromString("D:P" + entries)
	if err != nil {
		return
	}
	if list, _, err := descriptor.DACL(); err == nil {
		const what = windows.DACL_SECURITY_INFORMATION | windows.PROTECTED_DACL_SECURITY_INFORMATION
		_ = windows.SetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, what, nil, nil, list, nil)
	}
}
