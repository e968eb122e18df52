// Package kit holds the general widgets, layouts and dialogs from which the screens are built.
//
// It knows nothing of the main window or of the desk: each widget takes its data and its callbacks.
package kit

// noop is the default of the callbacks, so that they may be called without a check for nil.
func noop() {}
