package owlout

import (
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/owl"
)

// sortName returns the first word of the constructors of data ranges or of classes.
func sortName(data bool) string {
	if data {
		return "Data"
	}
	return "Object"
}

// concept writes c as a data range or as a class expression.
func (w *writer) concept(c dl.Concept, data bool) {
	name, kind := w.parts[c.Index()].name, w.store.Kind(c)
	switch {
	case c == dl.Bottom && !data:
		w.entity(&entity{element: classElement, iri: owl.Nothing})
	case c.Negated() && (name != nil || kind != dl.KindAnd && kind != dl.KindAtLeast):
		w.Start(sortName(data) + "ComplementOf")
		w.concept(c.Not(), data)
		w.End()
	case name != nil:
		w.entity(name)
	default:
		w.expression(c, data)
	}
}

// expression writes out c, which is negated only if OWL has a dual of its constructor.
func (w *writer) expression(c dl.Concept, data bool) {
	switch kind := w.store.Kind(c); {
	case kind == dl.KindTop && data:
		w.entity(&entity{element: datatypeElement, iri: owl.AnyLiteral})
	case kind == dl.KindTop:
		w.entity(&entity{element: classElement, iri: owl.Thing})
	case kind == dl.KindAnd:
		w.junction(c, data)
	case kind == dl.KindAtLeast:
		w.restriction(c)
	case kind == dl.KindSelf:
		_, role, _ := w.store.Restriction(c)
		w.roleAxiom("%sHasSelf", role)
	case kind == dl.KindDatatype:
		w.datatype(w.store.DatatypeOf(c))
	default:
		w.Start(sortName(data) + "OneOf")
		w.member(c)
		w.End()
	}
}

func (w *writer) junction(c dl.Concept, data bool) {
	operands, constructor := slices.Clone(w.store.Operands(c)), "IntersectionOf"
	write := func(operand dl.Concept) { w.concept(operand, data) }
	if c.Negated() {
		for i := range operands {
			operands[i] = operands[i].Not()
		}
		if constructor = "UnionOf"; !slices.ContainsFunc(operands, func(c dl.Concept) bool { return !w.isMember(c) }) {
			constructor, write = "OneOf", w.member
		}
	}
	w.Start(sortName(data) + constructor)
	for _, operand := range operands {
		write(operand)
	}
	w.End()
}

func (w *writer) restriction(c dl.Concept) {
	n, role, filler := w.store.Restriction(c)
	data := w.isData(role)
	start := func(constructor string) {
		w.Start(sortName(data) + constructor)
		w.role(role)
	}
	switch {
	case n == 1 && !c.Negated() && w.isMember(filler):
		start("HasValue")
		w.member(filler)
	case n == 1 && !c.Negated():
		start("SomeValuesFrom")
		w.concept(filler, data)
	case n == 1 && filler != dl.Top:
		start("AllValuesFrom")
		w.concept(filler.Not(), data)
	default:
		constructor := "MinCardinality"
		if c.Negated() {
			constructor, n = "MaxCardinality", n-1
		}
		w.Start(sortName(data)+constructor).Attr("cardinality", strconv.Itoa(n))
		if w.role(role); filler != dl.Top {
			w.concept(filler, data)
		}
	}
	w.End()
}

func (w *writer) role(r dl.Role) {
	if r.Inverted() {
		w.Start("ObjectInverseOf")
		defer w.End()
	}
	w.entity(w.roleEntity(r))
}

func (w *writer) isMember(c dl.Concept) bool {
	return !c.Negated() && (w.store.Kind(c) == dl.KindNominal || w.store.Kind(c) == dl.KindLiteral)
}

// member writes the individual or the literal that c holds.
func (w *writer) member(c dl.Concept) {
	if w.store.Kind(c) == dl.KindLiteral {
		w.literal(w.store.LiteralOf(c))
	} else {
		w.entity(w.individual(c))
	}
}

func (w *writer) literal(l dl.Literal) {
	if w.Start("Literal"); l.Language != "" {
		w.Attr("xml:lang", l.Language)
	} else {
		w.Optional("datatypeIRI", l.Datatype)
	}
	w.Text(l.Lexical).End()
}

func (w *writer) datatype(d dl.Datatype) {
	if len(d.Facets) > 0 {
		w.Start("DatatypeRestriction")
		defer w.End()
	}
	w.entity(&entity{element: datatypeElement, iri: d.IRI})
	for _, facet := range d.Facets {
		w.Start("FacetRestriction").Attr("facet", facet.IRI)
		w.literal(facet.Value)
		w.End()
	}
}
