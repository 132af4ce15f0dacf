package report

// Why a request was refused: for each rule that could permit, the part of it,
// or of a policy above it, that the request does not meet.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// nearestMisses is how many misses are shown unless all are asked for.
const nearestMisses = 5

// A miss is a Permit rule that did not decide, or a policy that shut some out.
type miss struct {
	Place
	Reasons []string `json:"reasons"`

	step xacml.Step
	// unmet counts the parts of its target that are not true, and met those
	// that are, in the policies above it too.
	unmet, met int
}

type explainer struct {
	evaluator *xacml.Evaluator
	request   *xacml.Request
	permits   map[*xacml.Policy]bool
	visited   map[*xacml.Policy]bool
	found     []miss
}

func newExplainer(root *xacml.Policy, request *xacml.Request, opts xacml.EvalOptions) *explainer {
	return &explainer{
		evaluator: xacml.NewEvaluator(root, opts), request: request,
		permits: map[*xacml.Policy]bool{}, visited: map[*xacml.Policy]bool{},
	}
}

// misses leaves out the end of the trace, which has been explained.
func (x *explainer) misses(root *xacml.Policy, trace []xacml.Step, all bool) (nearest []miss, others int) {
	x.search(root, 0)
	found := slices.DeleteFunc(x.found, func(m miss) bool {
		return len(trace) > 0 && m.step.Element() == trace[len(trace)-1].Element()
	})
	slices.SortStableFunc(found, func(a, b miss) int { return cmp.Or(a.unmet-b.unmet, b.met-a.met) })
	nearest = append([]miss{}, found...)
	if !all && len(found) > nearestMisses {
		nearest = nearest[:nearestMisses]
	}
	for i := range nearest {
		nearest[i].Place, nearest[i].Reasons = StepPlace(nearest[i].step), x.obstacles(nearest[i].step)
	}
	return nearest, len(found) - len(nearest)
}

func (x *explainer) canPermit(p *xacml.Policy) bool {
	can, known := x.permits[p]
	if !known {
		can = p.Algorithm == xacml.PermitUnlessDeny || slices.ContainsFunc(p.Policies, x.canPermit) ||
			slices.ContainsFunc(p.Rules, func(r *xacml.Rule) bool { return r.Effect == xacml.Permit })
		x.permits[p] = can
	}
	return can
}

func (x *explainer) search(p *xacml.Policy, met int) {
	if x.visited[p] || !x.canPermit(p) {
		return
	}
	x.visited[p] = true
	if unmet := len(x.unmet(p.Target)); unmet > 0 {
		x.found = append(x.found, miss{step: xacml.Step{Policy: p}, unmet: unmet, met: met + len(p.Target) - unmet})
		return
	}
	met += len(p.Target)
	for _, child := range p.Policies {
		x.search(child, met)
	}
	for _, r := range p.Rules {
		if r.Effect == xacml.Permit {
			unmet := len(x.unmet(r.Target))
			m := miss{step: xacml.Step{Policy: p, Rule: r}, unmet: unmet, met: met + len(r.Target) - unmet}
			if unmet == 0 && !x.holds(r.Condition) {
				m.unmet++
			}
			x.found = append(x.found, m)
		}
	}
}

func (x *explainer) truth(anyOf xacml.AnyOf) (xacml.Truth, *xacml.Cause) {
	return x.evaluator.Target(x.request, xacml.Target{anyOf}, xacml.XACML3)
}

func (x *explainer) matches(allOf xacml.AllOf) bool {
	truth, _ := x.truth(xacml.AnyOf{allOf})
	return truth == xacml.IsTrue
}

func (x *explainer) holds(condition *xacml.Expr) bool {
	truth, _ := x.evaluator.Condition(x.request, condition)
	return truth == xacml.IsTrue
}

func (x *explainer) unmet(t xacml.Target) (unmet []xacml.AnyOf) {
	for _, anyOf := range t {
		if !slices.ContainsFunc(anyOf, x.matches) {
			unmet = append(unmet, anyOf)
		}
	}
	return unmet
}

// obstacles returns what keeps an element from permitting.
func (x *explainer) obstacles(s xacml.Step) (reasons []string) {
	for _, anyOf := range x.unmet(s.Element().Target) {
		if _, c := x.truth(anyOf); c != nil {
			reasons = append(reasons, x.cause(c).String())
			continue
		}
		var words phrase
		words.list(len(anyOf), " or ", func(i int) {
			lacking := slices.DeleteFunc(slices.Clone(anyOf[i]), func(m xacml.Match) bool { return x.matches(xacml.AllOf{m}) })
			words.list(len(lacking), " and ", func(j int) { words.match(&lacking[j]) })
		})
		reasons = append(reasons, "needs "+words.String()+x.facts(&words))
	}
	if reasons != nil || s.Rule == nil {
		return reasons
	}
	switch truth, c := x.evaluator.Condition(x.request, s.Rule.Condition); {
	case c != nil:
		return []string{x.cause(c).String()}
	case truth == xacml.IsTrue:
		return []string{"applies, but does not decide"}
	}
	var words phrase
	words.expr(x.falsePart(s.Rule.Condition), false)
	return []string{"needs " + words.String() + x.facts(&words)}
}

// falsePart goes down through "and" and variables, some way, to a part that is false.
func (x *explainer) falsePart(e *xacml.Expr) *xacml.Expr {
	const deepest = 20
	for range deepest {
		switch {
		case e.Kind == xacml.ExprVariable:
			e = e.Variable.Expr
		case e.Kind == xacml.ExprApply && e.Function.Family() == builtin.And:
			for _, arg := range e.Args {
				if truth, _ := x.evaluator.Condition(x.request, arg); truth == xacml.IsFalse {
					e = arg
					break
				}
			}
		default:
			return e
		}
	}
	return e
}

// grounds returns what the request meets in the targets of a trace and in the
// condition of its rule.
func (x *explainer) grounds(trace []xacml.Step) (grounds []string) {
	for _, s := range trace {
		for _, anyOf := range s.Element().Target {
			if i := slices.IndexFunc(anyOf, x.matches); i >= 0 {
				var words phrase
				words.list(len(anyOf[i]), " and ", func(j int) { words.match(&anyOf[i][j]) })
				if ground := "as " + words.String(); !slices.Contains(grounds, ground) {
					grounds = append(grounds, ground)
				}
			}
		}
	}
	if condition := trace[len(trace)-1].Rule.Condition; condition != nil {
		var words phrase
		words.expr(condition, false)
		grounds = append(grounds, fmt.Sprintf("as %s%s", &words, x.facts(&words)))
	}
	if grounds == nil {
		return []string{"which applies to every request"}
	}
	return grounds
}
