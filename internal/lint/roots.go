package lint

// Each root is asked against the union of those before it, so a folder takes
// a linear number of concepts and far fewer questions than it has pairs.

import (
	"path/filepath"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxContrasted is the most rules among which a disagreement is sought first. Between two
// versions of one large policy that is a hard search, where any overlap is an easy one.
const maxContrasted = 1000

// A clash is the decisions that an earlier root and a later one give to one request.
type clash struct{ earlier, later xacml.Decision }

// checkRoots reports one root, since one remedy does for all, and prefers one that
// contradicts an earlier root. With NoLimit it reports each.
func checkRoots(p *folderPass) {
	roots := slices.DeleteFunc(slices.Clone(p.roots), p.isOrphan)
	if len(roots) < 2 || p.world() == nil {
		return
	}
	w := p.world()
	rivals := &rivals{folderPass: p, rootWorld: w, roots: roots, evaluators: make([]*xacml.Evaluator, len(roots))}
	most := 1
	if p.opts.Limit == NoLimit {
		most = NoLimit
	}
	disagree := []clash{{xacml.Permit, xacml.Deny}, {xacml.Deny, xacml.Permit}}
	if ruleCount(roots) <= maxContrasted {
		hunt(&w.prover, p.reporter, w.single, rivals.suspects(disagree...), most)
	}
	if p.count == 0 {
		p.doubts = nil // the wider question has them again, if they matter
		hunt(&w.prover, p.reporter, w.single, rivals.suspects(append(disagree, clash{xacml.Permit, xacml.Permit}, clash{xacml.Deny, xacml.Deny})...), most)
	}
}

func ruleCount(documents []*xacml.Document) (n int) {
	for _, doc := range documents {
		doc.Root.Walk(func(p *xacml.Policy) { n += len(p.Rules) })
	}
	return n
}

type rivals struct {
	*folderPass
	*rootWorld
	roots      []*xacml.Document
	evaluators []*xacml.Evaluator
}

func (r *rivals) suspects(clashes ...clash) (suspects []suspect) {
	before := [effects]dl.Concept{xacml.Permit: dl.Bottom, xacml.Deny: dl.Bottom}
	for i, doc := range r.roots {
		policy, where := r.policies[doc], dl.Bottom
		for _, c := range clashes {
			where = r.Store.Or(where, r.Store.And(before[c.earlier], policy.Decision(c.later)))
		}
		for _, d := range [...]xacml.Decision{xacml.Permit, xacml.Deny} {
			before[d] = r.Store.Or(before[d], policy.Decision(d))
		}
		if where == dl.Bottom || r.ignored(&doc.Root.Element) {
			continue
		}
		suspects = append(suspects, suspect{
			place: func() finding.Place { return r.places.Policy(doc.Root) },
			where: where,
			replay: func(request *xacml.Request) (bool, *xacml.Cause) {
				rival, doubt := r.rival(i, clashes, request)
				return rival >= 0, doubt
			},
			report: func(e *engine.Example) { r.flag(i, clashes, e) },
		})
	}
	return suspects
}

func (r *rivals) evaluator(i int) *xacml.Evaluator {
	if r.evaluators[i] == nil {
		r.evaluators[i] = xacml.NewEvaluator(r.roots[i].Root, xacml.EvalOptions{})
	}
	return r.evaluators[i]
}

// rival returns the nearest earlier root that clashes with a later one on a request, or -1.
func (r *rivals) rival(later int, clashes []clash, request *xacml.Request) (earlier int, doubt *xacml.Cause) {
	own := r.evaluator(later).Evaluate(request)
	if own.Unknown != nil || own.Decision != xacml.Permit && own.Decision != xacml.Deny {
		return -1, own.Unknown
	}
	for i := later - 1; i >= 0; i-- {
		other := r.evaluator(i).Evaluate(request)
		if other.Unknown != nil {
			doubt = other.Unknown
		} else if slices.Contains(clashes, clash{other.Decision, own.Decision}) {
			return i, nil
		}
	}
	return -1, doubt
}

func (r *rivals) flag(later int, clashes []clash, e *engine.Example) {
	earlier, _ := r.rival(later, clashes, e.Request)
	place, other := r.places.Policy(r.roots[later].Root), r.places.Policy(r.roots[earlier].Root)
	own, theirs := engine.Witnessed(e, r.evaluator(later)), engine.Witnessed(e, r.evaluator(earlier))
	f := r.add(place, place.Position, "", "Two roots both apply to a request: this one gives %s, and %s gives %s.",
		own.Result.Decision, filepath.Base(other.File), theirs.Result.Decision)
	f.Witnesses = []finding.Witness{{Opening: "This request", Witness: own}}
	f.Related = []finding.Related{{Place: other, Role: "also applies"}}
}
