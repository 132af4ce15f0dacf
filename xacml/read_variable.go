package xacml

// A variable may be used before it is defined, so the expressions of a policy
// are checked at its end.

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// maxExprDepth bounds an expression with its variables written out, so that
// whatever recurses over it has a small stack.
const maxExprDepth = 2 * xmlin.MaxDepth

// A variableScope is the variables of one policy, and the expressions that can use them.
type variableScope struct {
	byID        map[string]*Variable // with no Expr until it is defined
	references  []*Expr
	conditions  []*Expr
	assignments []*Expr
	heights     map[*Variable]int // 0 while it is being measured
	chain       []*Variable       // those being measured
}

func (r *policyReader) variable(e *xmlin.Element) *Variable {
	r.allow(e, "VariableId")
	r.form(e, "variables", XACML3, XACML2)
	id := r.shared.name(r.required(e, "VariableId"))
	if r.scope.byID == nil {
		r.scope.byID, r.scope.heights = map[string]*Variable{}, map[*Variable]int{}
	}
	if r.scope.byID[id] == nil {
		r.scope.byID[id] = &Variable{ID: id}
	}
	return r.scope.byID[id]
}

func (r *policyReader) variableReference(e *xmlin.Element) *Expr {
	x := &Expr{Kind: ExprVariable, Position: e.Position, Variable: r.variable(e)}
	r.scope.references = append(r.scope.references, x)
	r.empty(e)
	return x
}

func (r *policyReader) variableDefinition(e *xmlin.Element, p *Policy) {
	v := r.variable(e)
	if v.Expr != nil {
		r.errorf(e.Position, "the variable %q is already defined on line %d", v.ID, v.Position.Line)
		return
	}
	v.Position, v.Expr = e.Position, r.neededExpr(e)
	p.Variables = append(p.Variables, v)
}

// closeScope checks the variables of p, and then the types of its expressions.
func (r *policyReader) closeScope(p *Policy) {
	s := r.scope
	r.checkDefined()
	for _, v := range p.Variables {
		r.variableHeight(v, 0)
	}
	if r.hasGivenUp() {
		return
	}
	for _, v := range p.Variables {
		r.check.variable(v)
	}
	for _, x := range s.conditions {
		r.check.condition(x)
	}
	for _, x := range s.assignments {
		r.check.value(x)
	}
}

func (r *policyReader) checkDefined() {
	for _, x := range r.scope.references {
		if x.Variable.Expr != nil {
			continue
		}
		var defined []string
		if r.canSuggest(len(r.scope.byID)) {
			defined = slices.DeleteFunc(slices.Collect(maps.Keys(r.scope.byID)), func(id string) bool { return r.scope.byID[id].Expr == nil })
		}
		r.errorf(x.Position, "the variable %q is not defined in this policy%s", x.Variable.ID, source.Suggest(x.Variable.ID, defined))
		*x = *faultyExpr(x.Position)
	}
}

func (r *policyReader) variableHeight(v *Variable, depth int) int {
	s := r.scope
	if _, seen := s.heights[v]; !seen {
		s.heights[v], s.chain = 0, append(s.chain, v)
		height := r.height(v.Expr, depth)
		s.heights[v], s.chain = height, s.chain[:len(s.chain)-1]
	}
	return s.heights[v]
}

// height measures x, which is at a depth. It cuts each reference that closes a
// cycle or leads too deep.
func (r *policyReader) height(x *Expr, depth int) int {
	if r.hasGivenUp() {
		return 1
	}
	below := 0
	for _, arg := range x.Args {
		below = max(below, r.height(arg, depth+1))
	}
	if x.Kind != ExprVariable {
		return below + 1
	}
	if height, seen := r.scope.heights[x.Variable]; seen && height == 0 {
		cycle := r.scope.chain[slices.Index(r.scope.chain, x.Variable):]
		r.errorf(x.Position, "the variables form a cycle: %s", describeCycle(cycle, func(v *Variable) string { return v.ID }))
	} else if depth+height >= maxExprDepth {
		r.errorf(x.Position, "variables and expressions are nested past the depth limit of %d", maxExprDepth)
	} else {
		return r.variableHeight(x.Variable, depth+1) + 1
	}
	*x = *faultyExpr(x.Position)
	return 1
}
