package props

// Concepts about a request. A restriction whose filler only tests values is on
// the attribute's role. Any other is on its property, for the ontology to decide.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A reading is a way to read an expression.
type reading uint8

const (
	asRequest reading = iota
	asFiller
	asClass
	asData
	asPattern
)

// A use is an expression read in one way. Each is worked out once, since
// definitions can double the size of an expression at each step.
type use struct {
	expr      *dlang.Expr
	reading   reading
	attribute xacml.Attribute
}

// boolean reads the connectives of an expression, and leaves the rest to atom.
func (s *Scope) boolean(u use, atom func(*dlang.Expr) dl.Concept) dl.Concept {
	c, done := s.resolved[u]
	if done {
		return c
	}
	part := func(e *dlang.Expr) dl.Concept { return s.boolean(use{e, u.reading, u.attribute}, atom) }
	switch e := u.expr; {
	case s.operator(e) == dlang.OpTop:
		c = dl.Top
	case s.operator(e) == dlang.OpBottom:
		c = dl.Bottom
	case e.Op == dlang.OpNot:
		c = part(e.Args[0]).Not()
	case e.Op == dlang.OpAnd:
		c = s.store.And(each(e.Args, part)...)
	case e.Op == dlang.OpOr:
		c = s.store.Or(each(e.Args, part)...)
	case s.expands(u):
		c = expand(s, e.Name, part)
	default:
		c = atom(e)
	}
	s.resolved[u] = c
	return c
}

// every tells whether each atom of an expression passes a test.
func (s *Scope) every(u use, test func(*dlang.Expr) bool) bool {
	result, done := s.shapes[u]
	if done {
		return result
	}
	part := func(e *dlang.Expr) bool { return s.every(use{e, u.reading, u.attribute}, test) }
	switch e := u.expr; {
	case s.operator(e) == dlang.OpTop, s.operator(e) == dlang.OpBottom, e.Op == dlang.OpNot, e.Op == dlang.OpAnd, e.Op == dlang.OpOr:
		result = !slices.ContainsFunc(e.Args, func(e *dlang.Expr) bool { return !part(e) })
	case s.expands(u):
		result = expand(s, e.Name, part)
	default:
		result = test(e)
	}
	s.shapes[u] = result
	return result
}

// expands tells whether a name stands for its definition. After "define Manager =
// role = Manager", the name is still the value wherever a value can stand.
func (s *Scope) expands(u use) bool {
	name := u.expr.Name
	switch {
	case u.expr.Op != dlang.OpName || !s.defined(name):
		return false
	case u.reading == asRequest:
		return true
	case u.reading == asClass:
		_, isValue := s.holder(name.Text)
		return !isValue || !s.definitions[name.Text].restricts
	}
	return !s.valuesOf(u.attribute).policyHas(name.Text)
}

// aboutRequest tells whether e is made of restrictions on attributes, and no classes.
func (s *Scope) aboutRequest(e *dlang.Expr) bool {
	return s.every(use{expr: e}, func(e *dlang.Expr) bool {
		if e.Op != dlang.OpAtLeast || e.Role.Inverse {
			return false
		}
		a, _, ok := s.role(e.Role.Name)
		return !ok || a.ID != "" && s.testsValues(a, e.Args[0])
	})
}

// testsValues tells whether a filler of a is made of values and comparisons.
func (s *Scope) testsValues(a xacml.Attribute, filler *dlang.Expr) bool {
	return s.every(use{filler, asFiller, a}, func(e *dlang.Expr) bool {
		if iri, ok := s.iri(e.Name); ok && e.Op == dlang.OpName {
			_, isValue := s.linkedValue(a, iri)
			_, isClass := s.names.Classes.Exact(iri)
			return isValue || !isClass && !isBuiltIn(iri) && e.Name.Form == dlang.IRI
		}
		return e.Op != dlang.OpAtLeast
	})
}

func (s *Scope) request(e *dlang.Expr) dl.Concept {
	return s.boolean(use{expr: e}, func(e *dlang.Expr) dl.Concept {
		if e.Op == dlang.OpAtLeast {
			return s.restriction(e)
		}
		return s.requestClass(e)
	})
}

// requestClass reads a name that stands alone: the request is then in an ontology's class.
func (s *Scope) requestClass(e *dlang.Expr) dl.Concept {
	text, explicit := s.iri(e.Name)
	_, isClass, ambiguous := s.names.Classes.Find(text)
	holder, isValue := s.holder(text)
	name, _ := s.Name(holder)
	switch {
	case explicit:
	case isValue && (isClass || s.introduced[text]):
		s.warnf(e.Offset, "this puts the request itself in the class %s; for the value, write: %s = %[1]s", e.Name, dlang.Spell(name))
	case isValue:
		s.errorf(e.Offset, "%s is a value, so it needs its attribute: %s = %[1]s", e.Name, dlang.Spell(name))
	case len(s.attributes.candidates(text)) > 0 && !isClass:
		s.errorf(e.Offset, "%s is an attribute, so it needs a test, such as: %[1]s = true, or %[1]s min 1", e.Name)
	case !isClass && ambiguous == nil && !s.introduced[text]:
		s.errorf(e.Offset, "%s is not defined%s", e.Name, source.Suggest(text, append(s.definedNames(), s.names.Classes.LocalNames()...)))
		return dl.Top
	}
	return s.class(e)
}

func (s *Scope) restriction(e *dlang.Expr) dl.Concept {
	if e.Role.Inverse {
		return s.class(e)
	}
	a, _, ok := s.role(e.Role.Name)
	if !ok {
		return dl.Top
	}
	if a.ID == "" && !s.testsValues(a, e.Args[0]) {
		return s.class(e)
	}
	if a, _ = s.attribute(e.Role.Name); !s.testsValues(a, e.Args[0]) {
		return s.class(e)
	}
	filler := s.boolean(use{e.Args[0], asFiller, a}, func(e *dlang.Expr) dl.Concept { return s.test(a, e) })
	values := s.vocabulary.Select(a)
	if !link.IsText(a.DataType) && s.hasPattern(a, e.Args[0]) {
		values = s.vocabulary.Spelling(a)
	} else if a.DataType == xacml.Time {
		values = s.times(a, e.Args[0])
	}
	if e.Count != 1 || s.store.Kind(filler) != dl.KindAnd || !filler.Negated() {
		return s.store.AtLeast(e.Count, values.Role, s.store.And(values.Filler, filler))
	}
	// One restriction for each value of a list shares its leaves with the policy.
	var ways []dl.Concept
	for _, excluded := range s.store.Operands(filler) {
		ways = append(ways, s.store.Some(values.Role, s.store.And(values.Filler, excluded.Not())))
	}
	return s.store.Or(ways...)
}

// hasPattern tells whether a filler looks at how a name or an address is spelt.
func (s *Scope) hasPattern(a xacml.Attribute, filler *dlang.Expr) bool {
	var patterns, others bool
	s.every(use{filler, asPattern, a}, func(e *dlang.Expr) bool {
		isPattern := e.Op == dlang.OpCompare && e.Comparison == dlang.Matches
		patterns, others = patterns || isPattern, others || !isPattern
		return true
	})
	clear(s.shapes)
	if patterns && others {
		s.errorf(filler.Offset, "for values of type %s, a pattern needs a restriction of its own", a.DataType.Name())
	}
	return patterns
}
