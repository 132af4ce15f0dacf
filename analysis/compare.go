package analysis

import (
	"context"

	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

type (
	// CompareOptions ask for more than the relation and a witness of each change:
	//
	//	Regions       all the requests of each change
	//	Properties    verdicts on all properties of the .dl files, not only those about changes
	//	Subsumes      for each decision, does the new policy give it wherever the old one does?
	//	Incompatible  is no request permitted or denied by both?
	CompareOptions = compare.Options
	// A Comparison has the Relation of two policies, their Changes, the transitions
	// that are Unknown, and the verdicts on Properties.
	Comparison = compare.Result
	// A Relation says how a new policy stands to an old one.
	Relation = compare.Relation
	// A Transition is From one decision To another. If they are the same, it stands
	// for a change in obligations or advice.
	Transition = compare.Transition
	// A Change is a Transition with a request that makes it: the Witness has the new
	// policy's result, and the OldWitness the old one's.
	Change = compare.Change
	// A Directive is an obligation or an advice that a Change has Dropped or Added.
	Directive = compare.Directive
	// An Undecided is a Transition that is neither shown nor ruled out, with the Reason.
	Undecided = compare.Undecided
)

// The relations.
const (
	UnknownRelation = compare.Unknown        // an undecided change could make it one of several
	Equivalent      = compare.Equivalent     // all decisions, obligations and advice are the same
	MorePermissive  = compare.MorePermissive // it permits all that the old one does, and more
	LessPermissive  = compare.LessPermissive // the old one permits all that it does, and more
	Incomparable    = compare.Incomparable   // each permits something that the other does not
	SamePermits     = compare.SamePermits    // only other decisions, obligations or advice differ
)

// A Pair is two policies under the same assumptions. It is for one goroutine at a time.
type Pair struct{ world *engine.World }

// LoadPair is Load for an old policy and a new one.
func LoadPair(ctx context.Context, oldPath, newPath string, opts Options) (*Pair, error) {
	world, err := engine.Open(ctx, opts, oldPath, newPath)
	if err != nil {
		return nil, err
	}
	return &Pair{world}, nil
}

// Warnings returns what is odd in the files but has one sensible reading.
func (p *Pair) Warnings() []xacml.Diagnostic { return p.world.Warnings() }

// Compare finds every way in which the policies differ. Its only error is that of ctx.
func (p *Pair) Compare(ctx context.Context, opts CompareOptions) (*Comparison, error) {
	return compare.Run(ctx, p.world, opts)
}
