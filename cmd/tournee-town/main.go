// Command tournee-town writes the map of the sample clinic's made-up town to the file that it is given.
package main

import (
	"errors"
	"log"
	"os"

	"tournee/internal/town"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: tournee-town FILE.osm.pbf")
	}
	file, err := os.Create(os.Args[1])
	if err == nil {
		err = errors.Join(town.Sample().Write(file), file.Close())
	}
	if err != nil {
		log.Fatal(err)
	}
}
