package xmlpath

import (
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// A Selection is the texts that a path is to select.
type Selection struct {
	Path  *Plain
	Texts []string
}

// Sketch returns one element, in the form of Content, that is meant to give
// these selections. Paths can get in each other's way, so the caller must check.
func Sketch(selections []Selection) string {
	top := &draft{}
	for _, anywhere := range [...]bool{false, true} {
		for _, s := range selections {
			if s.Path.anywhere == anywhere {
				top.add(s)
			}
		}
	}
	if len(top.inside) == 0 {
		return ""
	}
	var b strings.Builder
	top.inside[0].write(&b, map[string]string{})
	return b.String()
}

// A draft is an element that is being made.
type draft struct {
	step
	text   *string
	inside []*draft
}

func (d *draft) add(s Selection) {
	steps, attribute := s.Path.steps, s.Path.attribute
	isFree := func(e *draft) bool {
		if attribute.Local == "" {
			return e.text == nil && len(e.inside) == len(e.children)
		}
		return !slices.ContainsFunc(e.attributes, func(a namedText) bool { return a.name == attribute })
	}
	if s.Path.anywhere && len(s.Texts) > 0 && len(d.inside) == 0 && len(steps) == 1 {
		d.child(step{name: xmlin.Name{Local: "content"}}, nil)
	}
	if s.Path.anywhere && len(d.inside) > 0 && (len(steps) == 1 || !d.inside[0].is(steps[0])) {
		d = d.inside[0]
	}
	for _, text := range s.Texts {
		parent := d
		for _, step := range steps[:len(steps)-1] {
			parent = parent.child(step, nil)
		}
		if leaf := parent.child(steps[len(steps)-1], isFree); attribute.Local == "" {
			leaf.text = &text
		} else {
			leaf.attributes = append(slices.Clip(leaf.attributes), namedText{attribute, text})
		}
	}
}

func (d *draft) is(s step) bool {
	return d.name.Space == s.name.Space && d.name.Local == s.name.Local && d.tests == s.tests
}

// child returns an element for a step, which is new unless one is there that fits, or fits is nil.
func (d *draft) child(s step, fits func(*draft) bool) *draft {
	for _, e := range d.inside {
		if e.is(s) && (fits == nil || fits(e)) {
			return e
		}
	}
	e := &draft{step: s}
	for _, c := range s.children {
		e.inside = append(e.inside, &draft{step: step{name: c.name}, text: &c.text})
	}
	d.inside = append(d.inside, e)
	return e
}

func (d *draft) write(b *strings.Builder, scope map[string]string) {
	attribute := func(name, text string) {
		b.WriteString(" " + name + "='" + strings.ReplaceAll(datum.Escape(text), "'", "&apos;") + "'")
	}
	declare := func(name xmlin.Name) {
		if space, known := scope[name.Prefix]; !known || space != name.Space {
			scope = maps.Clone(scope)
			scope[name.Prefix] = name.Space
			attribute(strings.TrimSuffix("xmlns:"+name.Prefix, ":"), name.Space)
		}
	}
	b.WriteString("<" + d.name.Qualified())
	declare(d.name)
	for i, a := range d.attributes {
		if a.name.Prefix != "" {
			declare(a.name)
		}
		if !slices.ContainsFunc(d.attributes[:i], func(earlier namedText) bool { return earlier.name == a.name }) {
			attribute(a.name.Qualified(), a.text)
		}
	}
	b.WriteByte('>')
	if d.text != nil {
		b.WriteString(datum.Escape(*d.text))
	}
	for _, e := range d.inside {
		e.write(b, scope)
	}
	b.WriteString("</" + d.name.Qualified() + ">")
}
