package analysis

import (
	"context"

	"github.com/xacml-reasoner/reasoner/internal/redundant"
)

type (
	// A Redundancy counts a policy's Rules, and lists the Redundant ones, the
	// Policies that are redundant as a whole, and the rules that are Unknown.
	Redundancy = redundant.Result
	// A RedundantRule is a Rule whose deletion, alone, changes no decision. It has
	// a Reason, a minimal set of rules Because of which it is so, and is Removable
	// if it is in the set that can go together.
	RedundantRule = redundant.Rule
	// A RedundantPolicy is a Policy that is redundant as a whole, with its Rules
	// as indexes into Redundancy.Redundant.
	RedundantPolicy = redundant.Policy
	// An UndecidedRule is a Rule that may be redundant, with the Reason that this is not known.
	UndecidedRule = redundant.Undecided
	// A NeededRule is a Rule with a Witness, which gets another decision Without it.
	NeededRule = redundant.Needed
	// A RedundancyReason is NeverApplies, Overridden or Covered.
	RedundancyReason = redundant.Reason
	// RedundancyOptions can ask for Witnesses of the rules that are needed.
	RedundancyOptions = redundant.Options
)

// The reasons for which a rule is redundant.
const (
	NeverApplies = redundant.NeverApplies
	Overridden   = redundant.Overridden
	Covered      = redundant.Covered
)

// Redundancy finds each rule whose deletion changes the decision of no request
// that fits the assumptions and the ontology. Its only error is that of ctx.
func (p *Policy) Redundancy(ctx context.Context, opts RedundancyOptions) (*Redundancy, error) {
	return redundant.Find(ctx, p.world, 0, opts)
}
