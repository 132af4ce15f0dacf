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
	"github.com/xacml-reasoner/reasoner/internal/regions"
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
	// Rank puts such findings before others, whatever their level.
	Rank Rank
}

// A Rank is how early a reviewer should read a finding: the highest first.
type Rank uint8

// The ranks.
const (
	Ordinary Rank = iota
	OtherChange
	LostAccess
	Broken
	NewAccess
)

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
	// Title, if set, stands in for the Message above the rest of the finding.
	Title string
	// Regions, if set, are all the requests that it is about.
	Regions *regions.Set
	// Witnesses are shown next, and then Details, one to a line. A line that
	// starts with a space is an item of a list.
	Witnesses []Witness
	Details   []string
	Related   []Related
}

// A Witness is a request that the evaluator has confirmed.
type Witness struct {
	// Opening is the subject of the sentence that says what happens to it, such as "This request".
	Opening string
	*engine.Witness
	// Old is, in a finding about a change, the same request under the old policy.
	Old *engine.Witness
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

// ByUrgency orders findings as a reviewer should read them.
func ByUrgency(a, b *Finding) int {
	return cmp.Or(cmp.Compare(b.Kind.Rank, a.Kind.Rank), cmp.Compare(b.Level, a.Level))
}
