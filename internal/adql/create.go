package adql

import (
	"cmp"
	"maps"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

// create carries out a CREATE statement. Creating what is already there does
// nothing, so a script whose answer was lost can be sent again.
func (tx *transaction) create(s syntax.Statement) error {
	if s.Kind == syntax.Containers { // first, so that they can hold each other
		if err := each(tx.ctx, s.Items, tx.createContainer); err != nil {
			return err
		}
	}
	return each(tx.ctx, s.Items, func(item syntax.Item) error {
		switch s.Kind {
		case syntax.Containers, syntax.Entities:
			return tx.createEntities(item)
		case syntax.Assignments:
			return tx.assign(item)
		case syntax.Relations:
			return tx.createRelation(item)
		case syntax.Links:
			return tx.createLinks(item)
		}
		if err := each(tx.ctx, item.Tests, tx.checkTest); err != nil {
			return err
		}
		return tx.define(s.Kind, item)
	})
}

func (tx *transaction) createContainer(item syntax.Item) error {
	switch name := item.Name; {
	case syntax.IsNumber(name.Text):
		return faultAt(name, "a number cannot be a container")
	case tx.has(syntax.Entities, name.Text):
		return faultAt(name, "%q is already an entity that is not a container; create a container before it is assigned", name.Text)
	}
	tx.add(named(syntax.Containers, item.Name.Text), nil)
	return nil
}

func (tx *transaction) createEntities(item syntax.Item) error {
	for _, member := range item.Members {
		if !member.Indirect && !tx.isEntity(member.Text) {
			tx.add(named(syntax.Entities, member.Text), nil)
		}
	}
	if item.Name.Text == "" || len(item.Members) == 0 && tx.containers[item.Name.Text] != nil {
		return nil
	}
	return tx.assign(item)
}

func (tx *transaction) assign(item syntax.Item) error {
	if err := tx.need(syntax.Containers, item.Name); err != nil {
		return err
	}
	numbers := tx.numbersLinkedOver(item.Name.Text)
	err := each(tx.ctx, item.Members, func(member syntax.Member) error {
		if err := tx.needMember(member); err != nil {
			return err
		}
		tx.add(assignment(item.Name.Text, member), nil)
		return nil
	})
	if err != nil {
		return err
	}
	return tx.keepLinks(item.Name, numbers)
}

func (m *Model) needMember(member syntax.Member) error {
	if member.Indirect {
		return m.need(syntax.Containers, member.Name)
	}
	return m.need(syntax.Entities, member.Name)
}

// numbersLinkedOver returns the numbers whose links rely on a container's being empty.
func (m *Model) numbersLinkedOver(name string) []string {
	if !(contents{m, name}).isEmpty() {
		return nil
	}
	numbers := set[string]{}
	for whole := range reach(one(name), m.wholesOf) {
		for user := range m.users[named(syntax.Entities, whole)] {
			if user.kind != syntax.Relations {
				continue
			}
			for _, c := range m.relations[user.name].columns {
				if c.container == whole && len(c.counts) > 0 && (contents{m, whole}).isEmpty() {
					for number := range c.counts {
						numbers.add(number)
					}
				}
			}
		}
	}
	return sorted(maps.Keys(numbers))
}

func (tx *transaction) createRelation(item syntax.Item) error {
	if err := tx.need(syntax.Containers, item.Columns...); err != nil {
		return err
	}
	if item.Properties != (syntax.Properties{}) && (len(item.Columns) != 2 || item.Columns[0].Text != item.Columns[1].Text) {
		return faultAt(item.Name, "only a relation between a container and itself can be reflexive, symmetric or transitive")
	}
	if err := tx.define(syntax.Relations, syntax.Item{Name: item.Name, Columns: item.Columns, Properties: item.Properties}); err != nil {
		return err
	}
	return tx.createLinks(item)
}

func (tx *transaction) createLinks(item syntax.Item) error {
	if err := tx.need(syntax.Relations, item.Name); err != nil {
		return err
	}
	columns := tx.relations[item.Name.Text].columns
	return each(tx.ctx, item.Links, func(entities []syntax.Name) error {
		if len(entities) != len(columns) {
			return faultAt(entities[0], "relation %q has %d column(s), but this link has %d", item.Name.Text, len(columns), len(entities))
		}
		for i, entity := range entities {
			if domain := (contents{tx.Model, columns[i].container}); !domain.linkable(entity.Text) {
				return domain.lacks(entity)
			}
		}
		tx.add(link(item.Name.Text, asTexts(entities)), nil)
		return nil
	})
}

func (tx *transaction) define(kind syntax.Kind, item syntax.Item) error {
	k := named(kind, item.Name.Text)
	if old := tx.facts[k]; old != nil && old.statement() != syntax.CreateText(kind, item) {
		return faultAt(item.Name, "%s %q already has another definition; delete it first", kind, k.name)
	}
	tx.add(k, &item)
	return nil
}

func (m *Model) checkTest(test syntax.Test) error {
	if test.Left == nil {
		return m.need(syntax.Tests, test.Name)
	}
	ordered := test.Operator != syntax.Theta
	return cmp.Or(m.checkTerm(test.Left, ordered), m.checkTerm(test.Right, ordered))
}

// checkTerm finds the first name in a term that is not defined as it is used.
func (m *Model) checkTerm(whole *syntax.Term, ordered bool) (first error) {
	whole.Walk(func(term, _ *syntax.Term) {
		if first == nil {
			first = m.checkNames(term)
		}
	})
	if first != nil || !ordered {
		return first
	}
	// An order passes over names, so a date written as one would be true for ever.
	for _, name := range m.fixedEntities(whole) {
		if !syntax.IsNumber(name.Text) {
			return faultAt(name, "only numbers have an order, and %q is not a number", name.Text)
		}
	}
	return nil
}

func (m *Model) checkNames(term *syntax.Term) error {
	switch term.Kind {
	case syntax.Named:
		return m.need(syntax.Entities, term.Name)
	case syntax.Fixed:
		return m.need(syntax.Entities, term.Members...)
	case syntax.Variable:
		return m.need(syntax.Containers, term.Name)
	}
	if r := m.relations[term.Name.Text]; r != nil && len(r.columns) != len(term.Args) {
		return faultAt(term.Name, "relation %q has %d column(s), but this projection has %d", term.Name.Text, len(r.columns), len(term.Args))
	}
	return m.need(syntax.Relations, term.Name)
}

// fixedEntities returns the entities of a term that spells them out.
func (m *Model) fixedEntities(term *syntax.Term) []syntax.Name {
	if term.Kind == syntax.Named && m.containers[term.Name.Text] == nil {
		return []syntax.Name{term.Name}
	}
	return term.Members
}
