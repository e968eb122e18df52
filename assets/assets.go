// Package assets holds the files that the programs carry with them.
package assets

import "embed"

// Version is the release of both programs. FyneApp.toml says the same.
const Version = "0.1.0"

// Translations holds the folder translations.
//
//go:embed translations
var Translations embed.FS

// Icon is the program's icon, as SVG.
//
//go:embed icon.svg
var Icon []byte

// Sample holds the made-up clinic: a CSV file for each table, under sample/en and sample/fr.
//
//go:embed sample/en sample/fr
var Sample embed.FS

// Town is the map of the sample clinic's made-up town, as an .osm.pbf file.
//
//go:generate go run ../cmd/tournee-town sample/town.osm.pbf
//go:embed sample/town.osm.pbf
var Town []byte
