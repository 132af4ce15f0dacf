package adql

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// MaxCompiled bounds the entities and links that a translation spells out, at
// about what an XACML file may hold. A transitive relation can square their number.
const MaxCompiled = 3_000_000

// The rules that no ADQL policy stands for.
const (
	invalidScopeRule = "adql:invalid-scope"
	defaultRule      = "adql:default-deny"
)

// A Compiled is a model as XACML.
type Compiled struct {
	Policy *xacml.Policy
	// Attributes are those that the policy reads, by the name of their container.
	Attributes map[string]xacml.Attribute
}

type compiler struct {
	*Model
	ctx       context.Context
	variables map[string]*variable
	tables    map[string]table // by term
	spent     int
	err       error // the first; nothing built after it is used

	uses        map[*formula]int
	references  map[*formula]*xacml.Expr
	definitions []*xacml.Variable
}

// Compile translates the policies, with the facts as they are now, to one XACML
// 3.0 policy that permits exactly the scopes that Check grants, and denies the
// rest. Each policy becomes a rule of the same name.
func (m *Model) Compile(ctx context.Context, id string) (*Compiled, error) {
	c := &compiler{
		Model: m, ctx: ctx, variables: map[string]*variable{}, tables: map[string]table{},
		uses: map[*formula]int{}, references: map[*formula]*xacml.Expr{},
	}
	conditions := make([]*formula, len(m.policies))
	for i, policy := range m.policies {
		var tests []*formula
		for _, test := range policy.definition.Tests {
			tests = append(tests, c.test(m.spelledOut(test)))
		}
		if c.err != nil {
			return nil, c.err
		}
		conditions[i] = and(tests...)
		c.count(conditions[i])
	}

	out := &Compiled{build.Policy(id, xacml.FirstApplicable, nil), map[string]xacml.Attribute{}}
	var valid []*formula
	for _, name := range slices.Sorted(maps.Keys(c.variables)) {
		valid, out.Attributes[name] = append(valid, c.valid(c.variables[name])), c.variables[name].Attribute
	}
	add := func(rule *xacml.Rule, description string) {
		rule.Description, out.Policy.Rules = description, append(out.Policy.Rules, rule)
	}
	if len(valid) > 0 {
		add(c.rule(invalidScopeRule, xacml.Deny, not(and(valid...))), "A variable has a value from outside its container.")
	}
	for i, policy := range m.policies {
		add(c.rule(policy.name, xacml.Permit, conditions[i]), syntax.CreateText(syntax.Policies, *policy.definition))
	}
	add(c.rule(defaultRule, xacml.Deny, always()), "No policy grants access.")
	out.Policy.Variables = c.definitions
	if c.err != nil {
		return nil, c.err
	}
	return out, nil
}

func (c *compiler) fail(err error) { c.err = cmp.Or(c.err, err) }

// spend counts size, and reports whether to go on.
func (c *compiler) spend(size int) bool {
	if c.spent += size; c.spent > MaxCompiled && c.err == nil {
		c.fail(fmt.Errorf("the translation is past the limit of %d entities and links", MaxCompiled))
	}
	c.fail(c.ctx.Err())
	return c.err == nil
}

func (c *compiler) count(f *formula) {
	if c.uses[f]++; c.uses[f] == 1 {
		for _, part := range f.parts {
			c.count(part)
		}
	}
}

// rule puts in the target what a target can say, and the rest in the condition.
func (c *compiler) rule(id string, effect xacml.Decision, f *formula) *xacml.Rule {
	rule := build.Rule(id, effect, nil, nil)
	var rest []*formula
	for _, part := range f.conjuncts() {
		if part.kind != membership {
			rest = append(rest, part)
			continue
		}
		var matches []xacml.Match
		for _, entity := range part.values {
			matches = append(matches, build.Match(part.variable.typed("equal"), c.value(part.variable, entity), part.variable.bag()))
		}
		rule.Target = append(rule.Target, build.Any(matches...))
	}
	if len(rest) > 0 {
		rule.Condition = c.expr(and(rest...))
	}
	return rule
}

// expr writes a formula that is used more than once as a VariableDefinition.
func (c *compiler) expr(f *formula) *xacml.Expr {
	if c.uses[f] < 2 || len(f.parts) == 0 && len(f.values) < 2 {
		return c.spelled(f)
	}
	if c.references[f] == nil {
		definition := &xacml.Variable{Expr: c.spelled(f)}
		c.definitions = append(c.definitions, definition)
		definition.ID, c.references[f] = "shared-"+strconv.Itoa(len(c.definitions)), build.Use(definition)
	}
	return c.references[f]
}

func (c *compiler) spelled(f *formula) *xacml.Expr {
	switch v := f.variable; {
	case f.kind == primitive:
		return f.expr
	case len(f.values) == 1:
		return build.Apply(v.typed("is-in"), build.Literal(c.value(v, f.values[0])), v.bag())
	case f.kind == membership:
		return build.Apply(v.typed("at-least-one-member-of"), v.bag(), c.bagOf(v, f.values))
	case len(f.parts) == 0:
		return build.Boolean(f.kind == conjunction)
	}
	parts := make([]*xacml.Expr, len(f.parts))
	for i, part := range f.parts {
		parts[i] = c.expr(part)
	}
	return build.Apply([...]string{conjunction: "and", disjunction: "or", negation: "not"}[f.kind], parts...)
}
