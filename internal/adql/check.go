package adql

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

// maxRefusals keeps the answer to a check small, however many policies there are.
const maxRefusals = 20

// A Verdict answers a check.
type Verdict struct {
	Granted bool `json:"granted"`
	// Policy is the oldest policy that grants.
	Policy string `json:"policy,omitempty"`
	// Refusals say, of a denial, why the oldest policies do not grant.
	Refusals []Refusal `json:"refusals"`
	// Omitted counts the policies that Refusals leaves out.
	Omitted int `json:"omitted,omitempty"`
	// Warnings name each order test that granted with no number to compare.
	Warnings []string `json:"warnings"`
}

// A Refusal is a policy's first test that is false.
type Refusal struct {
	Policy string `json:"policy"`
	Test   string `json:"test"`
	// Unbound is a variable of the test that the scope gives no value.
	Unbound string `json:"unbound,omitempty"`
}

// Check grants access if all the tests of some policy are true in a scope. A
// scope that is not valid is a *Fault.
func (m *Model) Check(ctx context.Context, scope []syntax.Binding) (*Verdict, error) {
	e := evaluation{m, ctx, map[string]set[string]{}}
	if err := each(ctx, scope, e.bind); err != nil {
		return nil, err
	}
	denial := &Verdict{Refusals: []Refusal{}, Warnings: []string{}}
	for _, policy := range m.policies {
		tests := policy.definition.Tests
		failed, warnings := e.firstFalse(tests)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case failed < 0:
			return &Verdict{Granted: true, Policy: policy.name, Refusals: []Refusal{}, Warnings: warnings}, nil
		case len(denial.Refusals) < maxRefusals:
			denial.Refusals = append(denial.Refusals, Refusal{policy.name, tests[failed].String(), e.unbound(m.spelledOut(tests[failed]))})
		default:
			denial.Omitted++
		}
	}
	return denial, nil
}

// An evaluation gives terms and tests their values in one scope. Once its
// context has ended those mean nothing, so callers look at that last.
type evaluation struct {
	*Model
	ctx   context.Context
	scope map[string]set[string]
}

func (e evaluation) bind(b syntax.Binding) error {
	if err := e.need(syntax.Containers, b.Variable); err != nil {
		return err
	}
	if e.scope[b.Variable.Text] != nil {
		return faultAt(b.Variable, "[%s] is bound twice; give all its values in one pair of braces", b.Variable)
	}
	domain, values := contents{e.Model, b.Variable.Text}, set[string]{}
	e.scope[domain.name] = values
	return each(e.ctx, b.Values, func(value syntax.Name) error {
		if domain.has(value.Text) || syntax.IsNumber(value.Text) && domain.isOpen() {
			values.add(value.Text)
			return nil
		}
		return domain.lacks(value)
	})
}

// firstFalse returns the index of the first test that is false, or -1.
func (e evaluation) firstFalse(tests []syntax.Test) (index int, warnings []string) {
	warnings = []string{}
	for i, written := range tests {
		test := e.spelledOut(written)
		// As the empty set, a variable that was left out would pass every order test.
		if e.ctx.Err() != nil || e.unbound(test) != "" {
			return i, nil
		}
		if test.Operator == syntax.Theta {
			if !meet(e.term(test.Left), e.term(test.Right)) {
				return i, nil
			}
			continue
		}
		holds, bare := e.order(test)
		if !holds {
			return i, nil
		}
		if bare != nil {
			warnings = append(warnings, fmt.Sprintf("%s is true only because %s holds no number", written, bare))
		}
	}
	return -1, warnings
}

func variablesOf(test syntax.Test) (variables []syntax.Name) {
	test.Walk(func(term, _ *syntax.Term) {
		if term.Kind == syntax.Variable {
			variables = append(variables, term.Name)
		}
	})
	return variables
}

func (e evaluation) unbound(test syntax.Test) string {
	for _, variable := range variablesOf(test) {
		if len(e.scope[variable.Text]) == 0 {
			return variable.Text
		}
	}
	return ""
}

func (e evaluation) term(t *syntax.Term) view {
	switch {
	case t.Kind == syntax.Variable:
		return union{e.scope[t.Name.Text]}
	case t.Kind == syntax.Named && e.containers[t.Name.Text] != nil:
		return contents{e.Model, t.Name.Text}
	case t.Kind != syntax.Projection:
		return union{setOf(asTexts(e.fixedEntities(t))...)}
	}
	var args []view
	for _, arg := range t.Args {
		if arg != nil {
			args = append(args, e.term(arg))
		}
	}
	if e.ctx.Err() != nil {
		return union{}
	}
	return e.project(e.relations[t.Name.Text], t.Target, args)
}

// meet is the paper's θ. It goes through the smaller side.
func meet(a, b view) bool {
	if _, costly := a.(contents); costly {
		a, b = b, a
	}
	if size := a.sizeUpTo(math.MaxInt); b.sizeUpTo(size) < size {
		a, b = b, a
	}
	for entity := range a.all() {
		if b.has(entity) {
			return true
		}
	}
	return false
}

// ascending returns an order test as low < high if strict, and else low ≤ high.
func ascending(test syntax.Test) (low, high *syntax.Term, strict bool) {
	strict = test.Operator == syntax.Less || test.Operator == syntax.Greater
	if test.Operator == syntax.Less || test.Operator == syntax.AtMost {
		return test.Left, test.Right, strict
	}
	return test.Right, test.Left, strict
}

// order compares the greatest number of the low side with the least of the high
// side. The paper takes those of a side with no number as −∞ and +∞, which
// makes the test true; such a side is returned as bare.
func (e evaluation) order(test syntax.Test) (holds bool, bare *syntax.Term) {
	low, high, strict := ascending(test)
	lows, highs := numbersIn(e.term(low)), numbersIn(e.term(high))
	switch {
	case len(lows) == 0:
		return true, low
	case len(highs) == 0:
		return true, high
	}
	order := syntax.Compare(slices.MaxFunc(lows, syntax.Compare), slices.MinFunc(highs, syntax.Compare))
	return order < 0 || order == 0 && !strict, nil
}

func numbersIn(v view) []string {
	return slices.DeleteFunc(slices.Collect(v.all()), func(entity string) bool { return !syntax.IsNumber(entity) })
}
