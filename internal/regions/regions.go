// Package regions lists all the requests of a class as a short table that a
// person can read, and counts them.
//
// The table is a cover by boxes, found as in two-level logic minimisation: take
// the smallest request that is not yet covered, drop the tests that do not
// matter, and widen those that are left. What the assumptions, the ontology or
// the datatypes rule out may be covered or not, whichever is shorter. A decision
// diagram answers the questions on the way while it is within its budget, and
// the tableau answers the rest.
package regions

import (
	"context"
	"math/big"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// MaxRegions is the most regions in a Set.
const MaxRegions = 1000

// A Set is a class of requests, as the union of regions that may overlap.
type Set struct {
	// Regions has the broadest first. Each holds some request, and only requests
	// of the class, given the assumptions and the ontology.
	Regions []Region
	// Partial is set if the class may have requests that are in no region.
	Partial bool
	// Plain is set if the regions speak only of plain requests, as ListPlain has them.
	Plain bool
	// Count is how many kinds of request the class has, where two requests are of
	// one kind if they agree on each Test in the regions. It is nil if that is not known.
	Count *big.Int
	// Several names the attributes, other than the subject's, that make the list
	// longer by being able to have several values at once.
	Several []string
}

// A Region is the requests that meet all of some conditions.
type Region struct {
	Conditions []Condition
	// Uninterpreted is set if a condition is about a term that the logic does not
	// interpret. It is then not proved that any request meets them all.
	Uninterpreted bool
}

// String returns such as "role has REGNA and not DAGL; action is read or write".
func (r Region) String() string {
	if len(r.Conditions) == 0 {
		return "any request"
	}
	texts := make([]string, len(r.Conditions))
	for i, c := range r.Conditions {
		texts[i] = c.String()
	}
	return strings.Join(texts, "; ")
}

// A Condition is what a region asks of one attribute, or of something else.
type Condition struct {
	// Name is the short name of the Attribute, or the place of a term. Both are
	// empty in a condition on several attributes, or on what an ontology says.
	Name      string
	Attribute xacml.Attribute
	// Text follows the Name, as "has REGNA and not DAGL" does. Brief is the same
	// with long lists of values cut short.
	Text, Brief string
	// Clauses are all true, and each is true if one of its tests is.
	Clauses [][]Test
}

// String returns the Name and the Text.
func (c Condition) String() string { return strings.TrimPrefix(c.Name+" "+c.Text, " ") }

// A Test says that some value of an attribute stands to Value as Op tells, or
// with Not that none does. It sees the values that a request gives, and not
// those that an ontology adds.
type Test struct {
	Not   bool   `json:"not"`
	Op    Op     `json:"op"`
	Value string `json:"value"`

	literal dl.Concept
}

// An Op is a kind of Test.
type Op string

// The kinds of Test.
const (
	opEqual        Op = "="
	opUnequal      Op = "!="
	opLess         Op = "<"
	opLessEqual    Op = "<="
	opGreater      Op = ">"
	opGreaterEqual Op = ">="
	opMatches      Op = "matches"
	opPrefix       Op = "starts-with"
	opSuffix       Op = "ends-with"
	opContains     Op = "contains"
	opEqualFold    Op = "equals-ignoring-case"
	opMin          Op = "min"   // there are at least Value values
	opOther        Op = "other" // Value has the test in words
)

// List returns the requests that are in any of the parts. A large policy is
// quick to list if each part forces some tests, as the target of a rule does.
// List adds to the store, and bounds its own work.
func List(ctx context.Context, p *engine.Prover, parts ...dl.Concept) *Set {
	return ListWithin(ctx, p, dl.Top, parts...)
}

// ListWithin is List among the requests in given, which the regions do not repeat.
func ListWithin(ctx context.Context, p *engine.Prover, given dl.Concept, parts ...dl.Concept) *Set {
	return list(ctx, p, usualBudget, given, parts)
}
