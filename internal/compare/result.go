package compare

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/verify"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Relation says how the new policy stands to the old.
type Relation uint8

// The relations.
const (
	Unknown        Relation = iota // an undecided change could make it one of several
	Equivalent                     // all decisions, obligations and advice are the same
	MorePermissive                 // it permits all that the old one does, and more
	LessPermissive                 // the old one permits all that it does, and more
	Incomparable                   // each permits something that the other does not
	SamePermits                    // only other decisions, obligations or advice differ
)

// String returns a word such as "more-permissive".
func (r Relation) String() string {
	return [...]string{"unknown", "equivalent", "more-permissive", "less-permissive", "incomparable", "same-permits"}[r]
}

// MarshalText returns String.
func (r Relation) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// A Transition is a request's decision under the old policy and under the new.
// If they are the same, it stands for a change in obligations or advice.
type Transition struct{ From, To xacml.Decision }

// Gains tells whether it is new access.
func (t Transition) Gains() bool { return t.From != xacml.Permit && t.To == xacml.Permit }

// Loses tells whether it takes access away.
func (t Transition) Loses() bool { return t.From == xacml.Permit && t.To != xacml.Permit }

// transitions are all that can occur, in the order of a report.
func transitions() []Transition {
	const p, d, n, i = xacml.Permit, xacml.Deny, xacml.NotApplicable, xacml.Indeterminate
	return []Transition{{d, p}, {n, p}, {i, p}, {p, d}, {p, n}, {p, i}, {d, n}, {d, i}, {n, d}, {n, i}, {i, d}, {i, n}, {p, p}, {d, d}}
}

// A Change is a Transition that some request makes.
type Change struct {
	Transition
	// Witness is such a request with the new policy's result, and OldWitness the same with the old one's.
	Witness, OldWitness *engine.Witness
	// Regions are, with Options.Regions, all such requests.
	Regions *regions.Set
	// Plain are, with Options.Plain and where Regions are many, the plain requests among them.
	Plain *regions.Set
	// Suggestions are assumptions, each of which would rule the witness out.
	Suggestions []engine.Suggestion
	// Dropped and Added are, where the decision stays, the obligations and advice
	// that the witness no longer gets, and those that it newly gets.
	Dropped, Added []Directive
}

// A Directive is an obligation or an advice that a request gets.
type Directive struct {
	xacml.Instruction
	IsAdvice bool
}

// An Undecided is a Transition that is neither shown nor ruled out.
type Undecided struct {
	Transition
	Reason source.Diagnostic
}

// A Result is all the ways in which two policies differ.
type Result struct {
	Relation Relation
	// Changes has one for each Transition that occurs: new access first, then lost access.
	Changes []Change
	Unknown []Undecided
	// Properties are the verdicts on what Options asks, and then on the properties of the .dl files.
	Properties []verify.Result
}

// relation claims nothing that an undecided transition could overturn.
func (r *Result) relation() Relation {
	shown := func(kind func(Transition) bool) bool {
		return slices.ContainsFunc(r.Changes, func(c Change) bool { return kind(c.Transition) })
	}
	open := func(kind func(Transition) bool) bool {
		return !shown(kind) && slices.ContainsFunc(r.Unknown, func(u Undecided) bool { return kind(u.Transition) })
	}
	switch gains, loses := shown(Transition.Gains), shown(Transition.Loses); {
	case open(Transition.Gains) || open(Transition.Loses):
		return Unknown
	case gains && loses:
		return Incomparable
	case gains:
		return MorePermissive
	case loses:
		return LessPermissive
	case len(r.Changes) > 0:
		return SamePermits
	case len(r.Unknown) > 0:
		return Unknown
	}
	return Equivalent
}
