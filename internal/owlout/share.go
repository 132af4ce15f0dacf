package owlout

// Which parts of concepts are written under a name.

import (
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

const (
	// A shared part with more constructors than this is named. Reasoners are weak
	// at defined datatypes, so a data range may be much larger.
	maxRepeatedClass = 8
	maxRepeatedRange = 1000
	// maxDepth keeps the nesting within what recursive parsers take.
	maxDepth = 40
)

type part struct {
	uses        int
	size, depth int // as it is written in place
	data        bool
	// name is set for a class, for a part that is named, and for one that OWL does not have.
	name    *entity
	defined bool
}

// operands returns the concepts that are written inside c.
func (w *writer) operands(c dl.Concept) []dl.Concept {
	switch {
	case w.store.Kind(c) == dl.KindAnd:
		return w.store.Operands(c)
	case w.store.Kind(c) == dl.KindAtLeast && !w.isForeign(c):
		_, _, filler := w.store.Restriction(c)
		return []dl.Concept{filler}
	}
	return nil
}

// isForeign reports whether OWL has nothing like the constructor of c.
func (w *writer) isForeign(c dl.Concept) bool {
	switch w.store.Kind(c) {
	case dl.KindTest, dl.KindRelation, dl.KindProposition:
		return true
	case dl.KindAtLeast:
		_, role, _ := w.store.Restriction(c)
		return w.store.RoleKind(role) == dl.AttributeRole
	}
	return false
}

// survey counts uses from the top down, and then names parts from the bottom up.
func (w *writer) survey() {
	w.parts = make([]part, w.store.Len())
	for _, a := range w.doc.Axioms {
		if a.Kind == dl.Unsupported {
			continue
		}
		for _, c := range a.Concepts {
			w.parts[c.Index()].uses++
		}
		for _, r := range a.Roles {
			w.roleEntity(r)
		}
	}
	for i := len(w.parts) - 1; i > 0; i-- {
		for _, c := range w.operands(conceptAt(i)) {
			w.parts[c.Index()].uses += min(w.parts[i].uses, 1)
		}
	}
	for i := 1; i < len(w.parts); i++ {
		if w.parts[i].uses > 0 {
			w.measure(conceptAt(i), &w.parts[i])
		}
	}
	w.names.assign(w.doc.IRI)
}

func conceptAt(index int) dl.Concept { return dl.Concept(index << 1) }

func (w *writer) measure(c dl.Concept, p *part) {
	kind := w.store.Kind(c)
	p.size, p.depth, p.data = 1, 1, kind == dl.KindDatatype || kind == dl.KindLiteral
	for _, operand := range w.operands(c) {
		inner := w.parts[operand.Index()]
		p.size, p.depth = p.size+inner.size, max(p.depth, inner.depth+1)
		p.data = p.data || kind == dl.KindAnd && inner.data
	}
	element, limit := classElement, maxRepeatedClass
	if p.data {
		element, limit = datatypeElement, maxRepeatedRange
	}
	switch {
	case w.isForeign(c):
		p.name = w.names.fresh(classElement, w.store.Format(c))
		w.lost = append(w.lost, source.Errorf(source.Position{}, "OWL cannot say %q, which is a class with no definition", p.name.label))
	case kind == dl.KindClass:
		p.name = w.names.named(classElement, w.store.Name(c))
		p.name.comment = w.doc.ClassComments[c]
	case kind == dl.KindNominal:
		w.individual(c)
	case kind == dl.KindDatatype:
		w.names.datatype(w.store.DatatypeOf(c).IRI)
	case p.uses > 1 && p.size > limit || p.depth > maxDepth:
		w.names.parts++
		p.name, p.defined = w.names.fresh(element, "part"+strconv.Itoa(w.names.parts)), true
		p.size, p.depth = 1, 1
	}
	if (kind == dl.KindAtLeast || kind == dl.KindSelf) && !w.isForeign(c) {
		_, role, _ := w.store.Restriction(c)
		w.roleEntity(role)
	}
}

func (w *writer) define() {
	for i, p := range w.parts {
		if !p.defined {
			continue
		}
		if p.data {
			w.Start("DatatypeDefinition")
		} else {
			w.Start("EquivalentClasses")
		}
		w.entity(p.name)
		w.expression(conceptAt(i), p.data)
		w.End()
	}
}
