// Package adql is the Access Definition and Query Language of Sonnenbichler and
// Geyer-Schulz, "ADQL: A Flexible Access Definition and Query Language to Define
// Access Control Models": its statements, its checks, and a translation to XACML.
package adql

import (
	"cmp"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

// A Model is a set of facts, with indexes over them. Any number of goroutines
// may read it while none changes it.
type Model struct {
	facts  map[key]*fact
	lastID int64

	containers map[string]*container
	holders    multimap[string, string] // entity → the containers that it is assigned to
	relations  map[string]*relation
	policies   []*fact // oldest first
	users      multimap[key, *fact]
	projecting multimap[string, *fact] // container → what passes its variable to a projection
}

// New returns an empty model.
func New() *Model {
	return &Model{
		facts: map[key]*fact{}, containers: map[string]*container{}, relations: map[string]*relation{},
		holders: multimap[string, string]{}, users: multimap[key, *fact]{}, projecting: multimap[string, *fact]{},
	}
}

// A key tells one fact from another.
type key struct {
	kind     syntax.Kind
	indirect bool
	name     string // for an assignment its container; for a link its relation
	detail   string // for an assignment its member; for a link its entities
}

// separator joins names in a key. No name holds a control character.
const separator = "\x00"

func named(kind syntax.Kind, name string) key { return key{kind: kind, name: name} }

func assignment(container string, member syntax.Member) key {
	return key{kind: syntax.Assignments, name: container, detail: member.Text, indirect: member.Indirect}
}

func link(relation string, entities []string) key {
	return key{kind: syntax.Links, name: relation, detail: strings.Join(entities, separator)}
}

// A fact is the least that a statement can create. Later facts have higher ids.
type fact struct {
	key
	id         int64
	definition *syntax.Item // of a relation, a test or a policy
}

func byAge(a, b *fact) int { return cmp.Compare(a.id, b.id) }

// statement writes the statement that creates f alone.
func (f *fact) statement() string {
	item := syntax.Item{Name: syntax.Name{Text: f.name}}
	switch {
	case f.definition != nil:
		item = *f.definition
	case f.kind == syntax.Entities:
		item.Members = []syntax.Member{{Name: item.Name}}
	case f.kind == syntax.Assignments:
		item.Members = []syntax.Member{{Name: syntax.Name{Text: f.detail}, Indirect: f.indirect}}
	case f.kind == syntax.Links:
		item.Links = [][]syntax.Name{asNames(strings.Split(f.detail, separator))}
	}
	return syntax.CreateText(f.kind, item)
}

func (m *Model) has(kind syntax.Kind, name string) bool { return m.facts[named(kind, name)] != nil }

// isEntity includes containers, which are entities, and numbers, which need no creating.
func (m *Model) isEntity(name string) bool {
	return m.has(syntax.Entities, name) || m.containers[name] != nil || syntax.IsNumber(name)
}

// set makes a fact present or absent. It is the only way that a model changes,
// so a change is undone by setting the opposite.
func (m *Model) set(f *fact, present bool) {
	put(m.facts, f.key, f, present)
	switch f.kind {
	case syntax.Containers:
		put(m.containers, f.name, &container{name: f.name}, present)
	case syntax.Assignments:
		m.setAssignment(f.key, present)
	case syntax.Relations:
		put(m.relations, f.name, newRelation(f.definition), present)
	case syntax.Links:
		m.relations[f.name].setLink(strings.Split(f.detail, separator), present)
	case syntax.Policies:
		if at, _ := slices.BinarySearchFunc(m.policies, f, byAge); present {
			m.policies = slices.Insert(m.policies, at, f)
		} else {
			m.policies = slices.Delete(m.policies, at, at+1)
		}
	}
	if f.definition != nil {
		m.setUses(f, present)
	}
}

// setUses records what a definition names. Containers are filed as entities.
func (m *Model) setUses(f *fact, present bool) {
	use := func(kind syntax.Kind, names ...syntax.Name) {
		for _, name := range names {
			m.users.set(named(kind, name.Text), f, present)
		}
	}
	use(syntax.Entities, f.definition.Columns...)
	for _, test := range f.definition.Tests {
		if test.Left == nil {
			use(syntax.Tests, test.Name)
		}
		test.Walk(func(term, parent *syntax.Term) {
			switch term.Kind {
			case syntax.Projection:
				use(syntax.Relations, term.Name)
			case syntax.Fixed:
				use(syntax.Entities, term.Members...)
			default:
				use(syntax.Entities, term.Name)
			}
			if term.Kind == syntax.Variable && parent != nil {
				m.projecting.set(term.Name.Text, f, present)
			}
		})
	}
}

// spelledOut returns the definition of a test that a policy gives by name.
func (m *Model) spelledOut(test syntax.Test) syntax.Test {
	if test.Left != nil {
		return test
	}
	return m.facts[named(syntax.Tests, test.Name.Text)].definition.Tests[0]
}

func asNames(texts []string) []syntax.Name {
	names := make([]syntax.Name, len(texts))
	for i, text := range texts {
		names[i].Text = text
	}
	return names
}

func asTexts(names []syntax.Name) []string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = name.Text
	}
	return texts
}
