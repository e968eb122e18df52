//go:build !checked

package auto

import "tournee/solver/model"

func (*draft) checkQuote(model.NurseIndex) {}
func (*draft) checkTotals()                {}
