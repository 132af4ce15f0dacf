package props

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An attributeTable finds attributes by their three kinds of name.
type attributeTable struct {
	declared        map[string]xacml.Attribute
	byID, bySegment map[string][]xacml.Attribute
	short           map[xacml.Attribute]string // the first declared name
}

// LastSegment returns the end of an identifier, which is its short name if no other has it.
func LastSegment(id string) string {
	id = strings.TrimRight(id, ":/#")
	return id[strings.LastIndexAny(id, ":/#")+1:]
}

func (s *Scope) indexAttributes() {
	s.attributes = attributeTable{
		declared: map[string]xacml.Attribute{}, short: map[xacml.Attribute]string{},
		byID: map[string][]xacml.Attribute{}, bySegment: map[string][]xacml.Attribute{},
	}
	for _, a := range s.vocabulary.Attributes() {
		s.attributes.byID[a.ID] = append(s.attributes.byID[a.ID], a)
		s.attributes.bySegment[LastSegment(a.ID)] = append(s.attributes.bySegment[LastSegment(a.ID)], a)
	}
}

// candidates returns the attributes that a name can mean.
func (t *attributeTable) candidates(name string) []xacml.Attribute {
	if a, ok := t.declared[name]; ok {
		return []xacml.Attribute{a}
	}
	if len(t.byID[name]) > 0 {
		return t.byID[name]
	}
	return t.bySegment[name]
}

func (t *attributeTable) declare(name string, a xacml.Attribute) {
	if t.declared[name] = a; t.short[a] == "" {
		t.short[a] = name
	}
}

// categoryWord returns the word for a standard category, and any other in quotes.
func categoryWord(category string) string {
	switch category {
	case xacml.CategorySubject:
		return "subject"
	case xacml.CategoryResource, xacml.CategoryAction, xacml.CategoryEnvironment:
		return LastSegment(category)
	}
	return dlang.Spell(category)
}

func (s *Scope) category(name dlang.Name, id string) string {
	word := name.Whole()
	standard := []string{xacml.CategorySubject, xacml.CategoryResource, xacml.CategoryAction, xacml.CategoryEnvironment}
	var used, words []string
	for _, a := range s.attributes.byID[id] {
		used = append(used, a.Category)
	}
	for _, category := range slices.Concat(used, standard) {
		if category == word || categoryWord(category) == word {
			return category
		}
		words = append(words, categoryWord(category))
	}
	if i := slices.IndexFunc(used, func(category string) bool { return LastSegment(category) == word }); i >= 0 {
		return used[i]
	}
	if name.Form == dlang.Bare {
		s.errorf(name.Offset, "unknown category %s%s", strconv.Quote(word), source.Suggest(word, words))
	}
	return word
}

func (s *Scope) declareAttributes() {
	for _, d := range s.file.Attributes {
		a := xacml.Attribute{ID: d.ID.Whole(), Issuer: d.Issuer.Whole()}
		a.Category = s.category(d.Category, a.ID)
		var types []xacml.DataType
		for _, known := range s.attributes.byID[a.ID] {
			if known.Category == a.Category {
				types = append(types, known.DataType)
			}
		}
		switch {
		case d.DataType.Text != "":
			a.DataType = s.dataType(d.DataType)
		case len(types) == 0:
			a.DataType = s.guessDataType(d.Name.Text)
		case len(types) > 1:
			s.errorf(d.ID.Offset, "the policy uses this attribute as %s and as %s; write one of them after its id", types[0].Name(), types[1].Name())
			fallthrough
		default:
			a.DataType = types[0]
		}
		if !slices.Contains(types, a.DataType) {
			s.warnUnused(d, a)
		}
		if earlier, ok := s.attributes.declared[d.Name.Text]; ok && earlier != a {
			s.errorf(d.Name.Offset, "%s already names the attribute %s", d.Name, declaration(earlier))
		}
		s.attributes.declare(d.Name.Text, a)
	}
}

// warnUnused warns of an attribute that the policies lack, if they have one like it.
func (s *Scope) warnUnused(d dlang.Attribute, a xacml.Attribute) {
	ids := slices.Sorted(maps.Keys(s.attributes.byID))
	if nearest, _ := source.Nearest(a.ID, ids); source.IsNear(a.ID, ids) || nearest == a.ID {
		s.warnf(d.ID.Offset, "no policy uses this attribute; the nearest is %s", declaration(s.attributes.byID[nearest][0]))
	}
}

func (s *Scope) dataType(name dlang.Name) xacml.DataType {
	if name.Form != dlang.Bare {
		return xacml.NormalizeDataType(name.Whole())
	}
	kind := datum.KindNamed(name.Text)
	if kind == datum.Vendor {
		s.errorf(name.Offset, "unknown datatype %q; write one such as string or integer, or an identifier in quotes", name.Text)
		return xacml.String
	}
	return xacml.DataType(kind.ID())
}

// guessDataType is for an attribute that no policy uses: it is a number if some
// file compares it with one by order, and otherwise a string.
func (s *Scope) guessDataType(name string) xacml.DataType {
	guess := xacml.String
	for _, file := range s.library.Files {
		for _, c := range file.Concepts() {
			walk(c, func(restriction *dlang.Expr) {
				if restriction.Op != dlang.OpAtLeast || restriction.Role.Text != name {
					return
				}
				walk(restriction, func(e *dlang.Expr) {
					if e.Op != dlang.OpCompare || e.Comparison == dlang.Matches || e.Name.Form != dlang.Bare {
						return
					}
					if _, err := xacml.ParseValue(xacml.Integer, e.Name.Text); err == nil && guess != xacml.Double {
						guess = xacml.Integer
					} else if _, err := xacml.ParseValue(xacml.Double, e.Name.Text); err == nil {
						guess = xacml.Double
					}
				})
			})
		}
	}
	return guess
}

// declaration returns what follows "=" in an attribute statement for a.
func declaration(a xacml.Attribute) string {
	return fmt.Sprintf("%s %q %s", categoryWord(a.Category), a.ID, dlang.Spell(a.DataType.Name()))
}

// errNoAttribute says that no policy or statement has an attribute of that name.
var errNoAttribute = errors.New("unknown attribute")

func (s *Scope) lookUp(name string) (xacml.Attribute, error) {
	found := s.attributes.candidates(name)
	switch len(found) {
	case 0:
		return xacml.Attribute{}, errNoAttribute
	case 1:
		return found[0], nil
	}
	choices := make([]string, len(found))
	for i, a := range found {
		choices[i] = fmt.Sprintf("attribute %s = %s", dlang.Spell(name), declaration(a))
	}
	return xacml.Attribute{}, fmt.Errorf("%q names %d attributes; say which in a .dl file, with one of: %s", name, len(found), strings.Join(choices, " | "))
}

// Attribute returns the attribute of a policy or a statement that has that name.
func (s *Scope) Attribute(name string) (xacml.Attribute, error) {
	a, err := s.lookUp(name)
	if errors.Is(err, errNoAttribute) {
		var known []string
		for _, a := range s.vocabulary.Attributes() {
			if known = append(known, LastSegment(a.ID)); strings.ContainsAny(name, ":/#") {
				known = append(known, a.ID)
			}
		}
		known = slices.Concat(known, slices.Collect(maps.Keys(s.attributes.declared)), s.names.Properties.LocalNames())
		err = fmt.Errorf("%w %q%s", err, name, source.Suggest(name, known))
	}
	return a, err
}

// Name returns the shortest name for a, and whether a .dl file can use it as it
// is. If not, the name is for people, and tells a from its namesakes.
func (s *Scope) Name(a xacml.Attribute) (name string, usable bool) {
	if name := s.attributes.short[a]; name != "" {
		return name, true
	}
	if a.Issuer != "" {
		issuer := a.Issuer
		a.Issuer = ""
		name, _ := s.Name(a)
		return name + " from " + issuer, false
	}
	for _, name := range [...]string{LastSegment(a.ID), a.ID} {
		if found := s.attributes.candidates(name); len(found) == 1 && found[0] == a {
			return name, true
		}
	}
	name = LastSegment(a.ID)
	if slices.ContainsFunc(s.attributes.bySegment[name], func(b xacml.Attribute) bool { return b.ID != a.ID }) {
		name = a.ID
	}
	if slices.ContainsFunc(s.attributes.byID[a.ID], func(b xacml.Attribute) bool { return b != a && b.Category == a.Category }) {
		name += " as " + a.DataType.Name()
	}
	if slices.ContainsFunc(s.attributes.byID[a.ID], func(b xacml.Attribute) bool { return b.Category != a.Category }) {
		name = LastSegment(strings.Trim(categoryWord(a.Category), `"`)) + "'s " + name
	}
	return name, false
}
