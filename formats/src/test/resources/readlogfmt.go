// Reads logfmt with go-logfmt and prints each record as a JSON array of [key, value] pairs.
package main

import (
	"encoding/json"
	"log"
	"os"

	"github.com/go-logfmt/logfmt"
)

func main() {
	records := logfmt.NewDecoder(os.Stdin)
	out := json.NewEncoder(os.Stdout)
	for records.ScanRecord() {
		pairs := [][2]string{}
		for records.ScanKeyval() {
			pairs = append(pairs, [2]string{string(records.Key()), string(records.Value())})
		}
		if err := out.Encode(pairs); err != nil {
			log.Fatal(err)
		}
	}
	if err := records.Err(); err != nil {
		log.Fatal(err)
	}
}
