package i18n

import (
	"syscall"

	"golang.org/x/sys/windows"
)

// errnoMessages gives the message for each usual failure of a disk. Windows' own messages will not do, since Go asks
// for them in English.
var errnoMessages = map[syscall.Errno]Key{
	windows.ERROR_SHARING_VIOLATION:    "error.permission",
	windows.ERROR_LOCK_VIOLATION:       "error.permission",
	windows.ERROR_WRITE_PROTECT:        "error.permission",
	windows.ERROR_DISK_FULL:            "error.disk_full",
	windows.ERROR_HANDLE_DISK_FULL:     "error.disk_full",
	syscall.ENOSPC:                     "error.disk_full",
	windows.ERROR_INVALID_FUNCTION:     "error.is_folder",
	syscall.EISDIR:                     "error.is_folder",
	windows.ERROR_DIRECTORY:            "error.not_folder",
	windows.ERROR_NOT_READY:            "error.unreachable",
	windows.ERROR_NETNAME_DELETED:      "error.unreachable",
	windows.ERROR_UNEXP_NET_ERR:        "error.unreachable",
	windows.ERROR_INVALID_NAME:         "error.bad_name",
	windows.ERROR_FILENAME_EXCED_RANGE: "error.bad_name",
}
