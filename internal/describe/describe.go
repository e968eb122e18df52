// Package describe puts the clinic's records, plans and imports into sentences, the same for screen, paper and
// command line.
//
// A function that has nothing to say returns "", which [tournee/internal/i18n.Line] leaves out.
package describe

import "tournee/internal/i18n"

// messageIf gives a message if a condition holds, and "" otherwise.
func messageIf(l *i18n.Language, condition bool, key i18n.Key) string {
	if condition {
		return l.T(key)
	}
	return ""
}
