//go:build !checked

package auto

import "tournee/solver/model"

// These checks do nothing without the build tag "checked": see checked.go.

func (*workingSolution) checkQuote(model.NurseIndex) {}
func (*workingSolution) checkTotals()                {}
