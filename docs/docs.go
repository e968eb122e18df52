// Package docs holds the part of the manual that the window shows.
package docs

import "embed"

// Guide holds the head nurse's guide: guide/en.md and guide/fr.md, and their pictures.
//
//go:embed guide
var Guide embed.FS
