package player

import (
	"syscall"
	"unsafe"
)

// alert shows a message box, since a release has no console.
func alert(message string) {
	const errorIcon = 0x10
	if text, err := syscall.UTF16PtrFromString(message); err == nil {
		_, _, _ = syscall.NewLazyDLL("user32.dll").NewProc("MessageBoxW").Call(0, uintptr(unsafe.Pointer(text)), 0, errorIcon)
	}
}
