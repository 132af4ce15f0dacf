package encode

// A selector is a term. Where its path is plain, a request can be given XML in
// which it finds the values of a model.

import (
	"cmp"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/xmlpath"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// selector returns the values of e as a term.
func (v *Vocabulary) selector(e typedExpr) *operand {
	optional := *e.expr
	optional.MustBePresent = false
	bag, sel := typedExpr{&optional, e.Type}, e.expr.Selector
	path := plainPath(sel)
	m, made := v.termOf(bag)
	if made && path != nil {
		m.source.term.path, v.selectors = path, append(v.selectors, m.source)
	}
	var selected *operand
	if path != nil && (sel.DataType == xacml.String || sel.DataType == xacml.AnyURI) {
		selected = v.whole(bag, dl.Top, m) // any text is such a value
	} else {
		selected = v.partial(bag, dl.Top)
	}
	selected.typedExpr = e
	return v.required(selected)
}

// plainPath returns the path of a selector within the content, or nil. A
// selector that has one can fail only on text that is not of its datatype.
func plainPath(sel *xacml.Selector) *xmlpath.Plain {
	path := xmlpath.ParsePlain(sel.Path, sel.Namespaces)
	switch {
	case path == nil || sel.ContextSelectorID != "":
		return nil
	case sel.Category != "":
		return path
	case !path.EndsInText:
		return nil
	}
	return path.Below("ResourceContent")
}

// content returns XML for the values that the model gives to selectors, by category.
func (d *decoder) content() map[string]string {
	selections := map[string][]xmlpath.Selection{}
	for _, s := range d.selectors {
		values, _ := d.values(s) // with none, the evaluator will reject the request
		selection := xmlpath.Selection{Path: s.term.path}
		for _, value := range values {
			selection.Texts = append(selection.Texts, value.String())
		}
		if category := cmp.Or(s.term.expr.Selector.Category, xacml.CategoryResource); len(values) > 0 {
			selections[category] = append(selections[category], selection)
		}
	}
	if len(selections) == 0 {
		return nil
	}
	content := map[string]string{}
	for category, all := range selections {
		content[category] = xmlpath.Sketch(all)
	}
	return content
}

// Steerable tells whether a leaf is about attributes and plain selectors alone.
func (v *Vocabulary) Steerable(leaf dl.Concept) bool {
	sources := v.sourcesIn(leaf)
	for _, s := range sources {
		if term := s.origin().term; term != nil && term.path == nil {
			return false
		}
	}
	return len(sources) > 0
}
