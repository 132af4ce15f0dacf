package policyowl

// Attributes as properties, and tests of them as restrictions.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/link"
)

type attribute struct {
	*link.Attribute
	// The classes of its values and issuers, if it is an object property.
	values, issuers []dl.Concept
	classes         map[string]dl.Concept // of the Values
	counted         bool
}

func (e *exporter) isData(a *attribute) bool { return e.store.RoleKind(a.Property) == dl.DataRole }

func (e *exporter) nameOf(a *attribute) string {
	name, _ := e.world.Scope.Name(a.Attribute.Attribute)
	return name
}

// restrictionOf returns the parts of a leaf that counts the values of an attribute.
func (e *exporter) restrictionOf(leaf dl.Concept) (n int, a *attribute, filler dl.Concept) {
	if e.store.Kind(leaf) != dl.KindAtLeast {
		return 0, nil, dl.Top
	}
	n, role, filler := e.store.Restriction(leaf)
	return n, e.byRole[role], filler
}

// chooseForms makes an attribute a data property if its texts are matched, unless
// an axiom or an assumption treats them as things.
func (e *exporter) chooseForms(concepts []dl.Concept) error {
	linked, err := e.world.Scope.Attributes()
	e.byRole = map[dl.Role]*attribute{}
	for _, a := range linked {
		e.byRole[a.Role] = &attribute{Attribute: a}
		e.attributes = append(e.attributes, e.byRole[a.Role])
	}
	roles, classes, matched := map[dl.Role]bool{}, map[dl.Concept]bool{}, map[dl.Role]bool{}
	for _, axiom := range e.world.Axioms() {
		concepts = append(concepts, axiom.Concepts...)
		for _, r := range axiom.Roles {
			roles[r&^1] = true
		}
	}
	for _, c := range e.partsOf(concepts) {
		if classes[c] = true; e.store.Kind(c) == dl.KindAtLeast {
			_, role, filler := e.store.Restriction(c)
			roles[role&^1] = true
			matched[role] = matched[role] || e.byRole[role] != nil && slices.ContainsFunc(e.partsOf([]dl.Concept{filler}), e.looksInside)
		}
	}
	for _, a := range e.attributes {
		own := e.store.RoleName(a.Role)
		switch {
		case roles[a.Property] && e.isData(a) && !link.IsData(a.DataType):
			a.Property = e.store.DataRole(own + " of a request")
			e.lose(dl.Position{}, "values of type %s are not linked to the ontology, so %s is a property of its own", a.DataType.Name(), e.nameOf(a))
		case matched[a.Role] && !roles[a.Property] && !slices.ContainsFunc(a.Values, func(v link.Value) bool { return classes[v.Class] }):
			a.Property = e.store.DataRole(e.store.RoleName(a.Property))
		}
		e.doc.RoleComments[a.Property] = fmt.Sprintf("The attribute %s of type %s%s, in the category %s.", a.ID, a.DataType.Name(), unitOf(a.DataType), a.Category)
		for _, v := range a.Values {
			a.values = append(a.values, v.Class)
		}
	}
	return err
}

func (e *exporter) looksInside(c dl.Concept) bool {
	return e.store.Kind(c) == dl.KindTest && e.store.TestOf(c).Op != dl.OpEqual && e.store.TestOf(c).Op != dl.OpTag
}

func (e *exporter) leaf(leaf dl.Concept) dl.Concept {
	words := e.world.Vocabulary.Describe(leaf)
	n, a, filler := e.restrictionOf(leaf)
	if a == nil && words == "" {
		return leaf // of the ontology
	}
	expressed := a != nil
	if expressed {
		filler = e.store.Rewriter(func(test dl.Concept) dl.Concept {
			translate := e.thing
			if e.isData(a) {
				translate = e.dataRange
			}
			c, ok := translate(a, e.store.TestOf(test))
			expressed = expressed && ok
			return c
		})(filler)
	}
	if !expressed {
		term, _ := e.world.Vocabulary.Term(leaf)
		words = cmp.Or(words, e.store.Format(leaf))
		e.lose(term.Position, "OWL cannot say %q, which is a class with no definition", words)
		return e.freshClass(words, "A test that OWL cannot express.")
	}
	if n > 1 && e.isData(a) && !a.counted {
		a.counted = true
		e.lose(dl.Position{}, "the values of %s are counted, and in OWL a value that a request repeats counts once", e.nameOf(a))
	}
	return e.store.AtLeast(n, a.Property, filler)
}

// thing returns the class of the things that pass a test.
func (e *exporter) thing(a *attribute, test dl.Test) (class dl.Concept, ok bool) {
	switch test.Op {
	case dl.OpEqual:
		if class, ok = a.classOf(test.Arg); !ok {
			class = e.store.Class(test.Arg)
			a.values = append(a.values, class)
		}
	case dl.OpTag:
		class = e.store.Class("issued by " + test.Arg)
		a.issuers = append(a.issuers, class)
	default:
		return dl.Top, false
	}
	return class, true
}

func (a *attribute) classOf(text string) (class dl.Concept, ok bool) {
	if a.classes == nil {
		a.classes = map[string]dl.Concept{}
		for _, v := range a.Values {
			a.classes[v.Text] = v.Class
		}
	}
	class, ok = a.classes[text]
	return class, ok
}

// noteImpliedValues finds the tests that would see an implied value as one more.
func (e *exporter) noteImpliedValues(tested []dl.Concept) {
	noted := map[*attribute]bool{}
	for _, leaf := range tested {
		n, a, filler := e.restrictionOf(leaf)
		if a != nil && !noted[a] && e.isData(a) && e.world.Link.Flat(leaf) != leaf {
			noted[a] = true
			e.lose(dl.Position{}, "%s is a data property, so in OWL its values imply no others", e.nameOf(a))
		}
		if a == nil || noted[a] || e.isData(a) || n == 1 && (filler == dl.Top || !filler.Negated() && e.store.Kind(filler) == dl.KindTest) {
			continue
		}
		if noted[a] = e.world.Link.Flat(leaf) != leaf; noted[a] {
			e.lose(dl.Position{}, "the policy may see an implied value of %s as a value of its own, and in OWL it is the same thing", e.nameOf(a))
		}
	}
}
