package store

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"time"
)

// retentionRule keeps the last backup of each of the latest periods that have one.
type retentionRule struct {
	periods  int
	periodOf func(Backup) string
}

// retentionRules keep the last 5 backups, and the last of 14 days, 8 weeks and 12 months. They count the periods that
// have a backup and never ask the clock, so a wrong clock or a long holiday loses none.
var retentionRules = []retentionRule{
	{periods: 5, periodOf: func(b Backup) string { return b.Path }},
	{periods: 14, periodOf: func(b Backup) string { return b.At.Format(time.DateOnly) }},
	{periods: 8, periodOf: func(b Backup) string { return fmt.Sprint(b.At.ISOWeek()) }},
	{periods: 12, periodOf: func(b Backup) string { return b.At.Format("2006-01") }},
}

// pruneBackups deletes the backups that no rule keeps.
func (f *File) pruneBackups() error {
	var err error
	for _, b := range expiredBackups(Backups(f.path)) {
		err = errors.Join(err, os.Remove(b.Path))
	}
	return err
}

func expiredBackups(latestFirst []Backup) []Backup {
	kept := map[string]bool{}
	for _, rule := range retentionRules {
		seen := map[string]bool{}
		for _, b := range latestFirst {
			period := rule.periodOf(b)
			if !seen[period] && len(seen) < rule.periods {
				seen[period] = true
				kept[b.Path] = true
			}
		}
	}
	return slices.DeleteFunc(latestFirst, func(b Backup) bool { return kept[b.Path] })
}
