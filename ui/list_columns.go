package ui

import (
	"strconv"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// countColumn shows a number, and sorts by its value.
func countColumn[R any](title i18n.Key, share float32, count func(R) int) kit.Column[R] {
	return kit.Column[R]{
		Title: title,
		Share: share,
		Cell:  func(r R) kit.StyledText { return kit.Plain(strconv.Itoa(count(r))) },
		Rank:  count,
	}
}

// minutesColumn shows a duration, or nothing for zero, and sorts by its value.
func minutesColumn[R any](l *i18n.Language, title i18n.Key, share float32, minutes func(R) care.Minutes) kit.Column[R] {
	return kit.Column[R]{
		Title: title,
		Share: share,
		Cell:  func(r R) kit.StyledText { return kit.Plain(formatNonZero(minutes(r), l.Minutes)) },
		Rank:  func(r R) int { return int(minutes(r)) },
	}
}

// numbered is a table row for a record that has no key of its own. Its number is its index in the list.
type numbered[R any] struct {
	number int
	record R
}

func numberAll[R any](records []R) []numbered[R] {
	rows := make([]numbered[R], len(records))
	for i, record := range records {
		rows[i] = numbered[R]{number: i, record: record}
	}
	return rows
}

func numberOf[R any](row numbered[R]) int { return row.number }

// plainColumn shows a text of each row without a style, and sorts by that text.
func plainColumn[R any](title i18n.Key, share float32, text func(R) string) kit.Column[R] {
	return styledColumn(title, share, kit.Plain, text)
}

// styledColumn shows a text of each row in one style, such as [kit.Quiet], and sorts by that text.
func styledColumn[R any](
	title i18n.Key, share float32, style func(string) kit.StyledText, text func(R) string,
) kit.Column[R] {
	return kit.Column[R]{
		Title: title,
		Share: share,
		Cell:  func(r R) kit.StyledText { return style(text(r)) },
	}
}
