package analysis

import (
	"context"

	"github.com/xacml-reasoner/reasoner/internal/query"
)

type (
	// A Query is a class of requests, and what to find out about it:
	//
	//	Concept    in the .dl language; empty for all requests
	//	As         attributes, by name, that have exactly these values
	//	Decisions  those to look for; none is all
	//	Who        an attribute whose minimal sets of values are wanted
	Query = query.Query
	// A QueryResult has the Outcomes that occur, those that are Unknown, the Rules
	// that can apply, and Who gets the decision.
	QueryResult = query.Result
	// A QueryOutcome is a Decision with a Witness, and the Regions of all the requests that get it.
	QueryOutcome = query.Outcome
	// A QueryRule is a rule that Applies to some request, and may be what Decides it.
	QueryRule = query.Rule
	// Who lists the Holders: the minimal sets of an attribute's values that get a decision.
	Who = query.Who
	// A Holder is one such set of Values, with a Witness.
	Holder = query.Holder
	// A HolderValue is the Text of a value, or with Other that of values that no file names.
	HolderValue = query.Value
)

// Query tells what the policy does with a class of requests. A name or a concept
// that cannot be read is an error. A value that no file names adds to Warnings.
func (p *Policy) Query(ctx context.Context, q Query) (*QueryResult, error) {
	return query.Ask(ctx, p.world, 0, q)
}
