package encode

// Leaves are put in the words of the .dl language where it has them.

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Describe puts a leaf, or its complement, in words: "role = Manager",
// "not age < 18", "role min 2". It returns "" for a leaf of another vocabulary.
func (v *Vocabulary) Describe(leaf dl.Concept) string {
	words := v.describe(leaf.Positive())
	if leaf.Negated() && words != "" {
		return "not " + words
	}
	return words
}

func (v *Vocabulary) describe(leaf dl.Concept) string {
	if p, ok := v.propositions[leaf]; ok && p.fails {
		return label(p.expr) + " is Indeterminate"
	} else if ok {
		return label(p.expr) + " is true"
	}
	sources := v.sourcesIn(leaf)
	switch kind := v.store.Kind(leaf); {
	case kind == dl.KindRelation && len(sources) == 2:
		return v.describeRelation(v.store.RelationOf(leaf))
	case kind != dl.KindAtLeast || len(sources) == 0:
		return ""
	}
	n, _, filler := v.store.Restriction(leaf)
	s := sources[0]
	switch {
	case filler == dl.Top:
		return fmt.Sprintf("%s min %d", s.label(), n)
	case n > 1:
		return fmt.Sprintf("%s min %d (%s)", s.label(), n, v.describeFiller(s, filler))
	case v.store.Kind(filler) == dl.KindTest:
		return s.label() + " " + v.describeFiller(s, filler)
	}
	return fmt.Sprintf("%s some (%s)", s.label(), v.describeFiller(s, filler))
}

// operatorWords has each operator, and then its complement.
var operatorWords = [...][2]string{
	dl.OpEqual:     {"=", "!="},
	dl.OpLess:      {"<", ">="},
	dl.OpLessEqual: {"<=", ">"},
	dl.OpMatches:   {"matches", "does not match"},
	dl.OpPrefix:    {"starts with", "does not start with"},
	dl.OpSuffix:    {"ends with", "does not end with"},
	dl.OpContains:  {"contains", "does not contain"},
	dl.OpEqualFold: {"in any case is", "in any case is not"},
	dl.OpTag:       {"from issuer", "not from issuer"},
}

func operatorWord(op dl.Op, negated bool) string {
	if negated {
		return operatorWords[op][1]
	}
	return operatorWords[op][0]
}

func (v *Vocabulary) describeRelation(r dl.Relation) string {
	side := func(sel dl.Selection) string {
		s := v.sources[sel.Role]
		if sel.Filler == dl.Top {
			return s.label()
		}
		return fmt.Sprintf("%s (%s)", s.label(), v.describeFiller(s, sel.Filler))
	}
	quantifier := "some"
	if r.Every {
		quantifier = "every"
	}
	return fmt.Sprintf("some %s %s %s %s", side(r.Left), operatorWord(r.Op, r.Negate), quantifier, side(r.Right))
}

func (v *Vocabulary) describeFiller(s *source, filler dl.Concept) string {
	switch v.store.Kind(filler) {
	case dl.KindTest:
		test := v.store.TestOf(filler)
		if value, err := v.decode(s.dataType, test.Arg); test.Op <= dl.OpLessEqual && err == nil {
			test.Arg = value.String()
		}
		return operatorWord(test.Op, filler.Negated()) + " " + word(test.Arg)
	case dl.KindAnd:
		joint := " and "
		var parts []string
		for _, c := range v.store.Operands(filler) {
			if filler.Negated() {
				c, joint = c.Not(), " or "
			}
			part := v.describeFiller(s, c)
			if v.store.Kind(c) == dl.KindAnd {
				part = "(" + part + ")"
			}
			parts = append(parts, part)
		}
		return strings.Join(parts, joint)
	}
	return "any value"
}

// label returns the last segment of an attribute's id, or the place of a term.
func (s *source) label() string {
	if s = s.origin(); s.term != nil {
		return label(s.term.expr)
	}
	id := s.attribute.ID
	if last := id[strings.LastIndexAny(id, ":/#")+1:]; last != "" {
		id = last
	}
	return word(id)
}

func label(e *xacml.Expr) string { return fmt.Sprintf("%s at line %d", nameOf(e), e.Position.Line) }

// word quotes a text unless it is a name or a number.
func word(text string) string {
	odd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.", r)
	}
	if text == "" || strings.ContainsFunc(text, odd) || text[0] == '.' || text[len(text)-1] == '.' {
		return strconv.Quote(text)
	}
	return text
}
