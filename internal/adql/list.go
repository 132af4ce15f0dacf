package adql

import (
	"cmp"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

// MaxListed is the most bytes that one run may list: some five million facts.
// Without it a short script could fill the memory with copies of the model.
const MaxListed = 256 << 20

func (tx *transaction) list(s syntax.Statement) (result *Result, err error) {
	result = &Result{}
	if s.Verb == syntax.Resolve {
		result.Members, err = tx.resolve(s.Term)
	} else {
		result.Statements, err = tx.statements(s)
	}
	for _, line := range slices.Concat(result.Members, result.Statements) {
		tx.listed += len(line)
	}
	if tx.listed > MaxListed {
		return nil, faultAt(syntax.Name{Offset: s.Offset}, "the listings are past the limit of %d MiB for one run", MaxListed>>20)
	}
	return result, err
}

func (tx *transaction) resolve(term *syntax.Term) ([]string, error) {
	if err := tx.checkTerm(term, false); err != nil {
		return nil, err
	}
	if variables := variablesOf(syntax.Test{Left: term}); len(variables) > 0 {
		return nil, faultAt(variables[0], "a variable has a value only in a check; write entities in braces here")
	}
	members := sorted(evaluation{tx.Model, tx.ctx, nil}.term(term).all())
	return append([]string{}, members...), tx.ctx.Err()
}

// statements returns the chosen facts, in an order in which they can be created.
func (m *Model) statements(s syntax.Statement) ([]string, error) {
	owner := s.Kind
	switch s.Kind {
	case syntax.Assignments:
		owner = syntax.Containers
	case syntax.Links:
		owner = syntax.Relations
	}
	chosen := set[string]{}
	for _, item := range s.Items {
		if err := m.need(owner, item.Name); err != nil {
			return nil, err
		}
		chosen.add(item.Name.Text)
	}
	var facts []*fact
	for _, f := range m.facts {
		if s.Verb == syntax.ListAll || f.kind == s.Kind && (len(chosen) == 0 || chosen.has(f.name)) {
			facts = append(facts, f)
		}
	}
	slices.SortFunc(facts, func(a, b *fact) int { return cmp.Or(cmp.Compare(a.kind, b.kind), byAge(a, b)) })
	lines := make([]string, len(facts))
	for i, f := range facts {
		lines[i] = f.statement()
	}
	return lines, nil
}
