// Package districting proposes sectors that share the clinic's usual work evenly.
package districting
