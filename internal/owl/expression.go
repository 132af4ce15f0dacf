package owl

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

// The names that stand for parts of the logic.
const (
	Thing             = rdf.OWL + "Thing"
	Nothing           = rdf.OWL + "Nothing"
	AnyLiteral        = rdf.RDFS + "Literal"
	TopObjectProperty = rdf.OWL + "topObjectProperty"
	topDataProperty   = rdf.OWL + "topDataProperty"
)

// The empty and the universal data role have no dl.Role: each use is rewritten.
// These values keep their meaning under Inverse, but for the lowest bit.
const (
	emptyRole   dl.Role = -2
	topDataRole dl.Role = -4
)

func isEmpty(r dl.Role) bool { return r|1 == emptyRole|1 }

func (t *translator) role(n *Node, want sort) dl.Role {
	if n.Op == ObjectInverseOf {
		_, roles, ok := t.operands(n)
		if !ok || roles[0] == dl.TopRole {
			return dl.TopRole
		}
		return roles[0].Inverse()
	}
	switch n.Text {
	case TopObjectProperty:
		return dl.TopRole
	case topDataProperty:
		return topDataRole
	case rdf.OWL + "bottomObjectProperty", rdf.OWL + "bottomDataProperty":
		return emptyRole
	}
	if n.Op == DataProperty || want == sortDataProperty {
		t.Kinds[n.Text] |= KindOf(DataProperty)
		return t.store.DataRole(n.Text)
	}
	t.Kinds[n.Text] |= KindOf(ObjectProperty)
	return t.store.ObjectRole(n.Text)
}

// concept translates a class expression, a data range, an individual or a literal.
func (t *translator) concept(n *Node, want sort) dl.Concept {
	if !n.translated {
		outer := t.beyond
		t.beyond = ""
		n.concept, n.translated = t.meaning(n, want), true
		if t.beyond != "" {
			t.beyondParts[n] = t.beyond
		}
		t.beyond = outer
	}
	t.giveUp(t.beyondParts[n])
	return n.concept
}

func (t *translator) meaning(n *Node, want sort) dl.Concept {
	switch {
	case n.Op == Literal:
		return t.store.Literal(normalise(*n.Value))
	case n.Op == AnonymousIndividual:
		return t.store.Nominal(t.store.Individual("_:" + t.doc.File.Name + "#" + n.Text))
	case want == sortIndividual:
		t.Kinds[n.Text] |= KindOf(NamedIndividual)
		return t.store.Nominal(t.store.Individual(n.Text))
	case n.Op != Name && !n.Op.isEntity():
		return t.compound(n)
	case want == sortRange:
		return t.datatype(n.Text)
	case n.Text == Thing:
		return dl.Top
	case n.Text == Nothing:
		return dl.Bottom
	}
	if !IsBuiltInDatatype(n.Text) {
		t.Kinds[n.Text] |= KindOf(Class)
	}
	return t.store.Class(n.Text)
}

func (t *translator) compound(n *Node) dl.Concept {
	if (n.Op == DataSomeValuesFrom || n.Op == DataAllValuesFrom) && len(n.Args) > 2 {
		t.giveUp(NoteNary)
		return dl.Top
	}
	concepts, roles, ok := t.operands(n)
	if !ok {
		return dl.Top
	}
	switch n.Op {
	case ObjectIntersectionOf, DataIntersectionOf:
		return t.store.And(concepts...)
	case ObjectUnionOf, DataUnionOf, ObjectOneOf, DataOneOf:
		return t.store.Or(concepts...)
	case ObjectComplementOf, DataComplementOf:
		return concepts[0].Not()
	case DatatypeRestriction:
		return t.restrict(n, concepts[0])
	case ObjectSomeValuesFrom, DataSomeValuesFrom, ObjectHasValue, DataHasValue:
		return t.atLeast(1, roles[0], concepts[0])
	case ObjectAllValuesFrom, DataAllValuesFrom:
		return t.atLeast(1, roles[0], concepts[0].Not()).Not()
	case ObjectHasSelf:
		return t.self(roles[0])
	}
	return t.cardinality(n, roles[0], append(concepts, dl.Top)[0])
}

func (t *translator) cardinality(n *Node, role dl.Role, filler dl.Concept) dl.Concept {
	count, err := strconv.Atoi(strings.TrimSpace(n.Text))
	switch {
	case count < 0 || errors.Is(err, strconv.ErrSyntax):
		t.fail(n, "a cardinality must be a whole number from 0, but this is %q", n.Text)
		return dl.Top
	case count > dl.MaxNumber:
		t.giveUp(fmt.Sprintf("a cardinality past the limit of %d", dl.MaxNumber))
		return dl.Top
	case n.Op == ObjectMinCardinality || n.Op == DataMinCardinality:
		return t.atLeast(count, role, filler)
	case n.Op == ObjectMaxCardinality || n.Op == DataMaxCardinality:
		return t.atLeast(count+1, role, filler).Not()
	}
	return t.store.And(t.atLeast(count, role, filler), t.atLeast(count+1, role, filler).Not())
}

func (t *translator) atLeast(n int, role dl.Role, filler dl.Concept) dl.Concept {
	switch {
	case n == 0:
		return dl.Top
	case isEmpty(role) || filler == dl.Bottom:
		return dl.Bottom
	case role < 0:
		if filler != dl.Top {
			t.giveUp(noteTopData)
		}
		return dl.Top
	}
	return t.store.AtLeast(n, role, filler)
}

func (t *translator) self(role dl.Role) dl.Concept {
	switch {
	case isEmpty(role):
		return dl.Bottom
	case role == dl.TopRole || role < 0:
		return dl.Top
	}
	return t.store.Self(role)
}

// normalise gives a string one form, whichever syntax wrote it: xsd:string, or
// rdf:langString with a language in lower case.
func normalise(l dl.Literal) dl.Literal {
	if l.Datatype == rdf.RDF+"PlainLiteral" && l.Language == "" {
		if at := strings.LastIndexByte(l.Lexical, '@'); at >= 0 {
			l.Lexical, l.Language = l.Lexical[:at], l.Lexical[at+1:]
		}
		l.Datatype = ""
	}
	switch {
	case l.Language != "":
		l.Datatype, l.Language = rdf.RDF+"langString", strings.ToLower(l.Language)
	case l.Datatype == "":
		l.Datatype = rdf.XSD + "string"
	}
	return l
}
