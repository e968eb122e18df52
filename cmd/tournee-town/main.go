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
	if err := writeSample(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func writeSample(path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	err = town.Sample().Write(file)
	return errors.Join(err, file.Close())
}
