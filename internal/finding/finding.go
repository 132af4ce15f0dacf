// Package finding is the one form in which every command says what it found,
// and from which the formats for code review and CI are written.
//
// Text in a finding is plain and holds users' text as it is. Whatever writes a
// finding escapes it.
package finding

import (
	"cmp"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/engine"
)

// A Kind is what findings with one code have in common: a rule, in SARIF's words.
type Kind struct {
	// Code is in lower case, with hyphens.
	Code string
	// Short is one sentence. Full says what is found and why it matters, and Help
	// what to do about it. They mark code with backticks.
	Short, Full, Help string
	// Level is the default.
	Level Level
	// Unanswered is set if such a finding is a question that has no answer.
	Unanswered bool
}

// A Finding is one thing that a reader should know about one place.
type Finding struct {
	Kind  *Kind
	Level Level
	Place Place
	// About tells the finding from others of its kind on the same element, as an
	// attribute and a value may. It is never shown, and names no file or line.
	About string
	// Message is one line that makes sense alone.
	Message string
	// Witnesses are shown after the message, and then Details, one to a line.
	Witnesses []Witness
	Details   []string
	Related   []Related
}

// A Witness is a request that the evaluator has confirmed.
type Witness struct {
	// Opening is the subject of the sentence that says what happens to it, such as "This request".
	Opening string
	*engine.Witness
}

// A Related place has a part in a finding. Its Role is a few words, such as "hides it".
type Related struct {
	Place Place
	Role  string
}

// At returns a finding of the kind, at its default level.
func (k *Kind) At(place Place, about, message string) Finding {
	return Finding{Kind: k, Level: k.Level, Place: place, About: about, Message: message}
}

// Sort orders findings by file, position and code, and keeps the order of the rest.
func Sort(findings []Finding) {
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Place.File, b.Place.File), cmp.Compare(a.Place.Line, b.Place.Line),
			cmp.Compare(a.Place.Column, b.Place.Column), cmp.Compare(a.Kind.Code, b.Kind.Code))
	})
}
