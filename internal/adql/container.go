package adql

import (
	"iter"
	"maps"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

// A container holds the entities assigned to it, and all that its parts hold.
// Parts may form cycles.
type container struct {
	name    string
	members set[string]
	names   int         // how many members are not numbers
	parts   set[string] // the containers assigned to it indirectly
	wholes  set[string] // the containers that it is a part of
}

func (m *Model) setAssignment(a key, present bool) {
	c := m.containers[a.name]
	if a.indirect {
		c.parts.set(a.detail, present)
		m.containers[a.detail].wholes.set(c.name, present)
		return
	}
	before := len(c.members)
	c.members.set(a.detail, present)
	m.holders.set(a.detail, c.name, present)
	if !syntax.IsNumber(a.detail) {
		c.names += len(c.members) - before
	}
}

func (m *Model) partsOf(name string) iter.Seq[string] { return maps.Keys(m.containers[name].parts) }

func (m *Model) wholesOf(name string) iter.Seq[string] { return maps.Keys(m.containers[name].wholes) }

// contents is the paper's decomposition of a container, as a view.
type contents struct {
	model *Model
	name  string
}

// has looks upwards from the entity, which is in few containers however many there are.
func (c contents) has(entity string) bool {
	holders := c.model.holders[entity]
	if direct := holders.has(c.name); direct || len(c.model.containers[c.name].parts) == 0 {
		return direct
	}
	for name := range reach(maps.Keys(holders), c.model.wholesOf) {
		if name == c.name {
			return true
		}
	}
	return false
}

// some reports whether test is true of the container, or of a part at any depth.
func (c contents) some(test func(*container) bool) bool {
	for name := range reach(one(c.name), c.model.partsOf) {
		if test(c.model.containers[name]) {
			return true
		}
	}
	return false
}

func (c contents) all() iter.Seq[string] {
	var parts union
	for name := range reach(one(c.name), c.model.partsOf) {
		parts = append(parts, c.model.containers[name].members)
	}
	return parts.all()
}

func (c contents) sizeUpTo(limit int) (size int) {
	c.some(func(part *container) bool {
		size += len(part.members)
		return size > limit
	})
	return size
}

func (c contents) isEmpty() bool { return c.sizeUpTo(0) == 0 }

// linkable reports whether an entity may stand in a column over the container.
// The paper leaves its containers of times and levels empty: such take any number.
func (c contents) linkable(entity string) bool {
	return c.has(entity) || syntax.IsNumber(entity) && c.isEmpty()
}

// isOpen reports whether any number may be bound to the container's variable,
// as the paper does with the time. Where the variable is projected, the numbers
// that the container holds are identifiers, and any other is a mistake.
func (c contents) isOpen() bool {
	return c.isEmpty() || len(c.model.projecting[c.name]) == 0 && !c.some(func(part *container) bool { return part.names > 0 })
}
