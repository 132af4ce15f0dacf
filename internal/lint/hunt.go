package lint

import (
	"fmt"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A suspect is an element that has a finding if there is a request in a concept.
type suspect struct {
	place  func() finding.Place
	where  dl.Concept
	replay func(*xacml.Request) (bool, *xacml.Cause)
	report func(*engine.Example)
}

// hunt reports the suspects for which a request in when is confirmed. It stops
// after most findings, or at the limit of searches that came to nothing.
func hunt(p *prover, r *reporter, when dl.Concept, suspects []suspect, most int) {
	concepts := make([]dl.Concept, len(suspects))
	for i, s := range suspects {
		concepts[i] = s.where
	}
	inVain := 0
	left := p.sift(when, concepts, func(i int) bool {
		if r.count >= most || inVain >= r.opts.limit() {
			return false
		}
		s := suspects[i]
		switch found := p.Find(p.ctx, engine.Goal{When: when, Where: s.where, Replay: s.replay}); found.Answer {
		case tableau.Yes:
			s.report(found.Example)
		case tableau.Unknown:
			r.unanswered(s.place(), found.Reason)
			inVain++
		case tableau.No:
			inVain++
		}
		return true
	})
	switch {
	case left == 0:
	case r.count >= most:
		r.stop(fmt.Sprintf("up to %d more may follow", left))
	default:
		r.unanswered(suspects[len(suspects)-left].place(), source.Errorf(source.Position{}, "the check stops after %d searches that found nothing; --limit raises that", inVain))
	}
}
