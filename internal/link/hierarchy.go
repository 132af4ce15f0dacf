package link

// Which values imply which. A class that no file names as a value matters only
// if a thing of it could do something that no value can.

import (
	"context"
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/minimal"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// IsText tells whether the values of a datatype can name classes.
func IsText(t xacml.DataType) bool { return t == xacml.String || t == xacml.AnyURI }

// classify fills in the families' hierarchies. It reports whether any axiom can
// put a thing in the class of a value.
func (l *Link) classify(ctx context.Context) (nested bool) {
	var values []dl.Concept
	for _, f := range l.families {
		for _, n := range f.names {
			values = append(values, n.Class)
		}
	}
	classes, nested := l.candidates(values)
	subsumers := map[dl.Concept][]dl.Concept{}
	if nested {
		module := minimal.Pick(l.in.Axioms, tableau.Module(l.store, l.in.Axioms, classes))
		for _, p := range tableau.NewKnowledgeBase(l.store, module).Classify(ctx, classes) {
			subsumers[p.Class] = p.Subsumers
		}
	}
	for _, f := range l.families {
		l.arrange(f, classes, subsumers)
	}
	return nested
}

// candidates returns the values' classes and all that may lie under them. A class
// that axioms conclude only from named subclasses can be empty unless one of
// those has members, so nothing else lies under it.
func (l *Link) candidates(values []dl.Concept) (classes []dl.Concept, nested bool) {
	c := conclusions{store: l.store, told: map[dl.Concept][]dl.Concept{}, seen: make([]bool, 2*l.store.Len())}
	for _, a := range l.in.Axioms {
		c.axiom(a)
	}
	classes = reachable(c.told, values...)
	if slices.ContainsFunc(classes, func(class dl.Concept) bool { return c.seen[class] }) {
		all := slices.Sorted(maps.Keys(signatureOf(l.store, l.in.Axioms, values).classes))
		return all, true
	}
	return classes, slices.ContainsFunc(values, func(class dl.Concept) bool { return len(c.told[class]) > 0 })
}

// conclusions finds where axioms can put an individual in a class.
type conclusions struct {
	store *dl.Store
	told  map[dl.Concept][]dl.Concept // the named subclasses of each class
	seen  []bool                      // by concept: it is concluded in some other way
}

func (c *conclusions) isClass(x dl.Concept) bool {
	return c.store.Kind(x) == dl.KindClass && !x.Negated()
}

func (c *conclusions) axiom(a dl.Axiom) {
	switch {
	case a.Kind == dl.Unsupported:
	case a.Kind == dl.SubClass && c.isClass(a.Concepts[0]):
		c.inherit(a.Concepts[0], a.Concepts[1])
	case a.Kind == dl.SubClass:
		c.conclude(a.Concepts[0].Not())
		c.conclude(a.Concepts[1])
	default:
		for _, x := range a.Concepts {
			if c.conclude(x.Not()); a.Kind == dl.EquivalentClasses {
				c.conclude(x)
			}
		}
	}
}

func (c *conclusions) inherit(sub, super dl.Concept) {
	if c.isClass(super) {
		c.told[super] = append(c.told[super], sub)
	} else {
		c.conclude(super)
	}
}

func (c *conclusions) conclude(x dl.Concept) {
	if c.seen[x] {
		return
	}
	c.seen[x] = true
	var parts []dl.Concept
	switch c.store.Kind(x) {
	case dl.KindAnd:
		parts = c.store.Operands(x)
	case dl.KindAtLeast:
		_, _, filler := c.store.Restriction(x)
		parts = []dl.Concept{filler}
	default:
	}
	for _, part := range parts {
		if x.Negated() {
			part = part.Not()
		}
		c.conclude(part)
	}
}

// arrange orders the names of a family, and adds the classes below them that matter.
func (l *Link) arrange(f *family, classes []dl.Concept, subsumers map[dl.Concept][]dl.Concept) {
	named := map[dl.Concept][]*name{}
	for _, n := range f.names {
		named[n.Class] = append(named[n.Class], n)
	}
	valuesOver := func(class dl.Concept) []*name {
		over := slices.Clone(named[class])
		for _, super := range subsumers[class] {
			over = append(over, named[super]...)
		}
		return over
	}
	for _, n := range f.names {
		n.above = slices.DeleteFunc(valuesOver(n.Class), func(m *name) bool { return m == n })
	}
	for _, class := range classes {
		over := valuesOver(class)
		if len(named[class]) > 0 || len(over) == 0 {
			continue
		}
		likeValue := slices.ContainsFunc(over, func(n *name) bool { return len(n.above)+1 == len(over) })
		for _, text := range l.spellings(f, class, likeValue) {
			n := f.add(Value{text, class})
			n.above, n.extra = over, true
		}
	}
	for _, n := range f.names {
		for _, super := range n.above {
			if super.below = append(super.below, n); len(super.below) == 1 {
				f.implied = append(f.implied, super)
			}
		}
		if len(n.above) > 0 {
			f.implying = append(f.implying, n)
		}
	}
}

// spellings returns the texts that a class below values needs: all that are free
// if a policy looks at spelling, and otherwise one, unless it is just like a value.
func (l *Link) spellings(f *family, class dl.Concept, likeValue bool) []string {
	iri := l.store.Name(class)
	texts := []string{dl.LocalName(iri), iri}
	if f.members[0].DataType == xacml.AnyURI {
		slices.Reverse(texts)
	}
	texts = slices.DeleteFunc(slices.Compact(texts), func(text string) bool { return f.byText[text] != nil })
	switch {
	case slices.ContainsFunc(f.members, func(a *Attribute) bool { return l.usageOf(a.Role).spelled }):
		return texts
	case likeValue && !l.in.EveryClass:
		return nil
	}
	return texts[:min(1, len(texts))]
}

// excludeImpossible rules out the names that no thing can have. It reports
// whether each of the others surely has a thing.
func (l *Link) excludeImpossible(ctx context.Context, kb *tableau.KnowledgeBase, mentioned *signature, nested bool) (sure bool) {
	sure = true
	for _, f := range l.families {
		for _, n := range f.names {
			if !mentioned.classes[n.Class] {
				continue
			}
			thing := []dl.Concept{n.Class}
			for _, other := range f.names {
				if nested && other != n && !other.extra && mentioned.classes[other.Class] && !slices.Contains(n.above, other) {
					thing = append(thing, other.Class.Not())
				}
			}
			switch kb.Satisfiable(ctx, thing...).Answer {
			case tableau.No:
				for _, a := range f.members {
					l.facts = append(l.facts, l.has(a.Role, n.Text).Not())
				}
			case tableau.Unknown:
				sure = false
			case tableau.Yes:
			}
		}
	}
	return sure
}

// Implied returns the values of an attribute that one of them implies.
func (l *Link) Implied(r dl.Role, value string) (implied []string) {
	if f := l.byRole[r]; f != nil && f.byText[value] != nil {
		for _, n := range f.byText[value].above {
			implied = append(implied, n.Text)
		}
	}
	return implied
}

// HasHierarchy tells whether any value implies another.
func (l *Link) HasHierarchy() bool {
	return slices.ContainsFunc(l.families, func(f *family) bool { return len(f.implying) > 0 })
}

// Names returns the texts that the things of an attribute are known by.
func (l *Link) Names(r dl.Role) (texts []string) {
	if f := l.byRole[r]; f != nil {
		for _, n := range f.names {
			texts = append(texts, n.Text)
		}
	}
	return texts
}
