package analysis

import "github.com/xacml-reasoner/reasoner/internal/regions"

type (
	// Regions is a class of requests as a list of Regions, which is complete
	// unless Partial is set, and the Count of its kinds of request.
	Regions = regions.Set
	// A Region is the requests that meet all of its Conditions.
	Region = regions.Region
	// A Condition is what a Region asks of one Attribute, as Text and as Clauses.
	Condition = regions.Condition
	// A Test is a member of a Condition's clause. Its Op is one of those that
	// docs/query.md lists.
	Test = regions.Test
)
