package graph

// Classification reads subsumers off models (Glimm et al., "A Novel Approach to
// Ontology Classification"). In a model of a class, what the root has for
// certain subsumes it, and what the root lacks does not. Only the classes that
// it has by choice need a test, and each model that a test finds rules out more.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Placement says which named classes subsume a concept.
type Placement struct {
	// Status says whether the concept is satisfiable. With Stopped or Doubtful,
	// it may have any other subsumers too.
	Status    Status
	Subsumers []dl.Concept
	// Undecided classes may or may not subsume it.
	Undecided []dl.Concept
	Reason    source.Diagnostic
}

// Place finds the subsumers of a concept. It leaves out the concept itself, and
// any class that wanted refuses.
func (r *Reasoner) Place(ctx context.Context, concept dl.Concept, wanted func(dl.Concept) bool) Placement {
	t := r.terms([]dl.Concept{concept})[0]
	o := r.solve(ctx, question{terms: []term{t, r.program.Decide}})
	p := Placement{Status: o.status, Reason: o.reason}
	if o.graph == nil {
		return p
	}
	var possible []dl.Concept
	o.graph.eachClass(o.root, func(class dl.Concept, d dep) {
		switch {
		case class == concept || !wanted(class):
		case max(o.graph.level(d), o.graph.level(o.identity)) == noLevel:
			p.Subsumers = append(p.Subsumers, class)
		default:
			possible = append(possible, class)
		}
	})
	r.testSubsumers(ctx, t, possible, &p)
	slices.Sort(p.Subsumers)
	slices.Sort(p.Undecided)
	return p
}

func (r *Reasoner) testSubsumers(ctx context.Context, t term, possible []dl.Concept, p *Placement) {
	for len(possible) > 0 {
		class := possible[0]
		possible = possible[1:]
		switch o := r.solve(ctx, question{terms: []term{t, r.program.Term(class).Not()}}); o.status {
		case Unsatisfiable:
			p.Subsumers = append(p.Subsumers, class)
		case Satisfiable:
			possible = slices.DeleteFunc(possible, func(c dl.Concept) bool { return o.graph.excludes(o.root, r.program.Term(c)) })
		default:
			p.Undecided, p.Reason = append(p.Undecided, class), o.reason
		}
	}
}
