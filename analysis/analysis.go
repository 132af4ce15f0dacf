// Package analysis proves what an XACML policy allows. Load a policy, with what
// is known about its requests, and ask.
//
// Each question is answered yes, no or unknown. A yes that claims a request
// exists comes with a Witness, which the evaluator of package xacml has confirmed.
package analysis

import (
	"context"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

type (
	// Options say what is known about requests, and how policies are read:
	//
	//	With        .dl files, with assumptions and properties
	//	Ontologies  OWL files
	//	Refs        folders of referenced policies
	//	Combine     the algorithm over a folder of policies
	//	Timeout     for each question; zero is no bound
	//	FS          where the files are; nil is the disk
	Options = engine.Options

	// An Example is a confirmed request: its Request, and its Attributes as text.
	Example = engine.Example
	// An Attribute is the Values that an Example has, and those among them that are Implied.
	Attribute = engine.Attribute
	// A Witness is an Example with the Result that a policy gives it.
	Witness = engine.Witness
	// A Suggestion is an assume Statement that would rule a witness out.
	Suggestion = engine.Suggestion
	// A Premise is an assumption or an axiom, with its Position and Text.
	Premise = engine.Premise
)

// A Policy is a policy that is ready for questions. It is for one goroutine at a time.
type Policy struct{ world *engine.World }

// Load reads the policy in a file or a folder, and the files that opts names.
// Faults in them, and assumptions that contradict each other, are errors with
// file, line and column.
func Load(ctx context.Context, path string, opts Options) (*Policy, error) {
	world, err := engine.Open(ctx, opts, path)
	if err != nil {
		return nil, err
	}
	return &Policy{world}, nil
}

// Document returns the policy as it was read. The caller must not change it.
func (p *Policy) Document() *xacml.Document { return p.world.Policies[0].Document }

// Warnings returns what is odd in the files but has one sensible reading.
func (p *Policy) Warnings() []xacml.Diagnostic { return p.world.Warnings() }
