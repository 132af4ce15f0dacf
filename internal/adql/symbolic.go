package adql

// Terms and tests are evaluated here as in check.go, but with the scope left
// unknown: each answer is a formula over the variables.

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

// A table is a term's value in every scope.
type table struct {
	// when says in which scopes the term holds an entity.
	when map[string]*formula
	// open, if not nil, is a variable over all numbers whose values the term holds too.
	open *variable
}

// holds returns the scopes in which the term holds an entity.
func (t table) holds(entity string) *formula {
	f := t.when[entity]
	if f == nil {
		f = or()
	}
	if t.open != nil && syntax.IsNumber(entity) {
		return or(f, t.open.has(entity))
	}
	return f
}

func (t table) entities() []string { return sorted(maps.Keys(t.when)) }

func (t table) numbers() []string {
	return slices.DeleteFunc(t.entities(), func(entity string) bool { return !syntax.IsNumber(entity) })
}

func (c *compiler) table(term *syntax.Term) table {
	text := term.String()
	t, done := c.tables[text]
	if !done {
		t = c.newTable(term)
		c.spend(len(t.when))
		c.tables[text] = t
	}
	return t
}

func (c *compiler) newTable(term *syntax.Term) table {
	t := table{when: map[string]*formula{}}
	switch {
	case len(variablesOf(syntax.Test{Left: term})) == 0:
		for entity := range (evaluation{c.Model, c.ctx, nil}).term(term).all() {
			t.when[entity] = always()
		}
	case term.Kind == syntax.Projection:
		return c.projection(term)
	default:
		v := c.variable(term.Name.Text)
		if v.open {
			t.open = v
		}
		for _, entity := range v.domain {
			t.when[entity] = v.has(entity)
		}
	}
	return t
}

func (c *compiler) projection(term *syntax.Term) table {
	var args []table
	for _, arg := range term.Args {
		if arg != nil {
			args = append(args, c.table(arg))
		}
	}
	r, t := c.relations[term.Name.Text], table{when: map[string]*formula{}}
	ways := map[string][]*formula{}
	for _, others := range c.sources(r, term.Target, args) {
		conditions, views := make([]*formula, len(args)), make([]view, len(args))
		for i, entity := range others {
			conditions[i], views[i] = args[i].holds(entity), union{setOf(entity)}
		}
		way := and(conditions...)
		if way.isEmpty(disjunction) {
			continue
		}
		found := c.project(r, term.Target, views)
		if !c.spend(found.sizeUpTo(MaxCompiled)) {
			return t
		}
		for entity := range found.all() {
			ways[entity] = append(ways[entity], way)
		}
	}
	for entity, list := range ways {
		t.when[entity] = or(list...)
	}
	if r.Reflexive && (contents{c.Model, r.columns[0].container}).isEmpty() {
		t.open = args[0].open
	}
	return t
}

// sources returns, in order, the combinations of arguments that may project to something.
func (c *compiler) sources(r *relation, target int, args []table) (list [][]string) {
	for others := range r.rows(target) {
		list = append(list, others)
	}
	if r.Symmetric {
		for others := range r.rows(1 - target) {
			list = append(list, others)
		}
	}
	if r.Reflexive {
		selves := slices.AppendSeq(args[0].entities(), contents{c.Model, r.columns[0].container}.all())
		for _, entity := range selves {
			list = append(list, []string{entity})
		}
	}
	slices.SortFunc(list, slices.Compare)
	return slices.CompactFunc(list, slices.Equal)
}

func (c *compiler) test(test syntax.Test) *formula {
	if test.Operator == syntax.Theta {
		return c.meet(c.table(test.Left), c.table(test.Right))
	}
	low, high, strict := ascending(test)
	parts := []*formula{not(c.disorder(c.table(low), c.table(high), strict))}
	for _, name := range variablesOf(test) {
		parts = append(parts, c.variable(name.Text).bound())
	}
	return and(parts...)
}

func (c *compiler) meet(a, b table) *formula {
	if len(a.when) > len(b.when) {
		a, b = b, a
	}
	var ways []*formula
	for _, entity := range a.entities() {
		ways = append(ways, and(a.when[entity], b.holds(entity)))
	}
	if a.open != nil {
		for _, number := range b.numbers() {
			ways = append(ways, and(a.open.has(number), b.when[number]))
		}
		if b.open != nil {
			ways = append(ways, a.open.meets(b.open))
		}
	}
	c.spend(len(ways))
	return or(ways...)
}
