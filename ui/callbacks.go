package ui

// nothing is the callback for a caller with no next step.
func nothing() {}

// always is the condition of an action that is always enabled, and the confirmation of a form that cannot fail.
func always() bool { return true }
