// Package report writes results for people and for programs.
package report

import (
	"encoding/json"
	"io"
)

// A Format is a way to write a result.
type Format string

// The formats that every command has.
const (
	Text Format = "text"
	JSON Format = "json"
)

// The formats that are written from findings.
const (
	Markdown Format = "markdown"
	SARIF    Format = "sarif"
	GitHub   Format = "github"
	GitLab   Format = "gitlab"
	JUnit    Format = "junit"
	HTML     Format = "html"
)

// WriteJSON writes a result as indented JSON.
func WriteJSON[T any](w io.Writer, result T) error {
	enc := json.NewEncoder(w)
	enc.SetEscapeHTML(false)
	enc.SetIndent("", "  ")
	return enc.Encode(result)
}
