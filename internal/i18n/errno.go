//go:build !windows

package i18n

import "syscall"

// errnoMessages gives the message for each usual failure of a disk.
var errnoMessages = map[syscall.Errno]Key{
	syscall.EROFS:        "error.permission",
	syscall.ENOSPC:       "error.disk_full",
	syscall.EDQUOT:       "error.disk_full",
	syscall.EISDIR:       "error.is_folder",
	syscall.ENOTDIR:      "error.not_folder",
	syscall.EIO:          "error.unreachable",
	syscall.ESTALE:       "error.unreachable",
	syscall.ENAMETOOLONG: "error.bad_name",
}
