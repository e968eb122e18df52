package ui

import (
	"strconv"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

func countColumn[R any](title i18n.Key, share float32, count func(R) int) kit.Column[R] {
	return kit.Column[R]{Title: title, Share: share, Cell: func(r R) kit.StyledText { return kit.Plain(strconv.Itoa(count(r))) }, Rank: count}
}

func minutesColumn[R any](l *i18n.Language, title i18n.Key, share float32, minutes func(R) care.Minutes) kit.Column[R] {
	return kit.Column[R]{Title: title, Share: share, Cell: func(r R) kit.StyledText { return kit.Plain(formatNonZero(minutes(r), l.Minutes)) }, Rank: func(r R) int { return int(minutes(r)) }}
}

type numbered[R any] struct {
	number int
	record R
}

func numberAll[R any](records []R) []numbered[R] {
	rows := make([]numbered[R], len(records))
	for i, record := range records {
		rows[i] = numbered[R]{i, record}
	}
	return rows
}

func numberOf[R any](row numbered[R]) int { return row.number }
