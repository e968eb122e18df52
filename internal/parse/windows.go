package parse

import (
	"regexp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

var (
	orWord           = regexp.MustCompile(`(?i)\s(ou|or)\s`)
	windowsSeparator = regexp.MustCompile(`(?i)[,;]?\s(?:ou bien|ou|or else|or)\s|[,;\n]`)
)

// CellWindows reads a visit's window, or several in any one of which it may start.
func CellWindows(cell spreadsheet.Cell) (care.Windows, *spreadsheet.Fault) {
	hours, fault := CellRange(cell)
	if fault == nil {
		return care.Windows{hours}, nil
	}
	parts := windowsSeparator.Split(strings.TrimSpace(cell.Shown), -1)
	if len(parts) == 1 {
		return nil, fault
	}

	// Without the word "or", "8:00, 16:00" and "morning, evening" are how people write care that is due twice.
	isChoice := orWord.MatchString(cell.Shown)
	mayBeTwice := false
	var stretches []care.Hours
	for _, part := range parts {
		part = strings.TrimSpace(part)
		if part == "" {
			continue
		}
		stretch, partFault := CellRange(spreadsheet.TextCell(part))
		if partFault != nil && partFault.Key == "cell.backwards" {
			return nil, partFault
		}
		if partFault != nil {
			return nil, fault
		}
		mayBeTwice = mayBeTwice || stretch.From == stretch.To || !strings.ContainsAny(part, "0123456789")
		stretches = append(stretches, stretch)
	}

	switch {
	case len(stretches) == 0:
		return nil, fault
	case len(stretches) > care.MostWindows:
		return nil, unreadable("cell.many_windows", cell)
	case len(stretches) > 1 && mayBeTwice && !isChoice:
		return nil, unreadable("cell.several_times", cell)
	}
	return care.JoinWindows(stretches...), nil
}

// Windows reads typed windows.
func Windows(l *i18n.Language, text string) (care.Windows, error) {
	return parseTyped(l, text, CellWindows)
}
