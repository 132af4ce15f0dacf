package adql

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

// delete carries out a DELETE statement, under the paper's rule that nothing
// may go while another term uses it. Deleting what is not there is a fault: a
// misspelt name must not pass for a right that was taken away.
func (tx *transaction) delete(s syntax.Statement) error {
	return each(tx.ctx, s.Items, func(item syntax.Item) error {
		switch s.Kind {
		case syntax.Entities:
			return tx.deleteEntities(item)
		case syntax.Assignments:
			return tx.unassign(item)
		case syntax.Links:
			return tx.deleteLinks(item)
		}
		if err := tx.need(s.Kind, item.Name); err != nil {
			return err
		}
		if s.Kind == syntax.Containers {
			tx.empty(tx.containers[item.Name.Text])
		}
		return tx.deleteUnused(s.Kind, item.Name)
	})
}

// empty removes a container's own assignments. No link can rely on them unless
// the container is in use, and then it is not deleted.
func (tx *transaction) empty(c *container) {
	for _, member := range sorted(maps.Keys(c.members)) {
		tx.remove(key{kind: syntax.Assignments, name: c.name, detail: member})
	}
	for _, part := range sorted(maps.Keys(c.parts)) {
		tx.remove(key{kind: syntax.Assignments, name: c.name, detail: part, indirect: true})
	}
}

func (tx *transaction) deleteEntities(item syntax.Item) error {
	if item.Name.Text != "" {
		if err := tx.unassign(item); err != nil {
			return err
		}
	}
	return each(tx.ctx, item.Members, func(member syntax.Member) error {
		if tx.containers[member.Text] != nil {
			return faultAt(member.Name, "%q is a container; use DELETE CONTAINERS or DELETE ASSIGNMENTS", member.Text)
		}
		if syntax.IsNumber(member.Text) {
			if item.Name.Text != "" {
				return nil
			}
			return faultAt(member.Name, "a number cannot be deleted; delete its assignments or links")
		}
		if err := tx.need(syntax.Entities, member.Name); err != nil {
			return err
		}
		return tx.deleteUnused(syntax.Entities, member.Name)
	})
}

func (tx *transaction) deleteUnused(kind syntax.Kind, name syntax.Name) error {
	if users := tx.usersOf(kind, name.Text); len(users) > 0 {
		user := slices.MinFunc(users, byAge)
		userKind := user.kind
		if userKind == syntax.Assignments {
			userKind = syntax.Containers
		}
		return faultAt(name, "%s %q cannot be deleted while %s %q uses it", kind, name.Text, userKind, user.name)
	}
	if kind == syntax.Relations {
		for others, last := range tx.relations[name.Text].rows(len(tx.relations[name.Text].columns) - 1) {
			for entity := range last {
				tx.remove(link(name.Text, append(others, entity)))
			}
		}
	}
	tx.remove(named(kind, name.Text))
	return nil
}

// usersOf returns the definitions and assignments that name a fact. An entity
// that is linked is also assigned.
func (m *Model) usersOf(kind syntax.Kind, name string) (users []*fact) {
	if kind == syntax.Containers {
		for whole := range m.wholesOf(name) {
			users = append(users, m.facts[key{kind: syntax.Assignments, name: whole, detail: name, indirect: true}])
		}
		kind = syntax.Entities
	}
	if kind == syntax.Entities {
		for holder := range m.holders[name] {
			users = append(users, m.facts[key{kind: syntax.Assignments, name: holder, detail: name}])
		}
	}
	return slices.AppendSeq(users, maps.Keys(m.users[named(kind, name)]))
}

func (tx *transaction) unassign(item syntax.Item) error {
	if err := tx.need(syntax.Containers, item.Name); err != nil {
		return err
	}
	err := each(tx.ctx, item.Members, func(member syntax.Member) error {
		k := assignment(item.Name.Text, member)
		if err := tx.needMember(member); err != nil {
			return err
		}
		if tx.facts[k] == nil {
			return faultAt(member.Name, "%s is not assigned to container %q itself", member, k.name)
		}
		tx.remove(k)
		return nil
	})
	if err != nil {
		return err
	}
	return each(tx.ctx, item.Members, func(member syntax.Member) error {
		if member.Indirect {
			return tx.keepLinks(member.Name, sorted(contents{tx.Model, member.Text}.all()))
		}
		return tx.keepLinks(member.Name, []string{member.Text})
	})
}

// keepLinks makes sure, after a change of assignments, that the links of these
// entities still lie in their relations' containers.
func (tx *transaction) keepLinks(cause syntax.Name, entities []string) error {
	if len(entities) == 0 {
		return nil
	}
	relations := slices.Sorted(maps.Keys(tx.relations))
	return each(tx.ctx, entities, func(entity string) error {
		for _, name := range relations {
			for _, c := range tx.relations[name].columns {
				if c.counts[entity] > 0 && !(contents{tx.Model, c.container}).linkable(entity) {
					return faultAt(cause, "this would leave %q outside container %q, while a link of relation %q uses it there", entity, c.container, name)
				}
			}
		}
		return nil
	})
}

func (tx *transaction) deleteLinks(item syntax.Item) error {
	if err := tx.need(syntax.Relations, item.Name); err != nil {
		return err
	}
	return each(tx.ctx, item.Links, func(entities []syntax.Name) error {
		keys := []key{link(item.Name.Text, asTexts(entities))}
		if tx.relations[item.Name.Text].Symmetric && len(entities) == 2 {
			keys = append(keys, link(item.Name.Text, []string{entities[1].Text, entities[0].Text}))
		}
		before := len(tx.journal)
		for _, k := range keys {
			tx.remove(k)
		}
		if len(tx.journal) == before {
			return faultAt(entities[0], "no link %s was created on relation %q", syntax.LinkText(entities), item.Name.Text)
		}
		return nil
	})
}
