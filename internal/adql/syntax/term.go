package syntax

import (
	"slices"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/internal/scan"
)

// MaxName is the most bytes in a name: enough for any path or URL.
const MaxName = 4096

func (p parser) testOrName() Test {
	if p.At("(") {
		return p.test()
	}
	return Test{Name: p.name()}
}

func (p parser) test() Test {
	p.Expect("(")
	test := Test{Left: p.term()}
	p.Expect(",")
	test.Right = p.term()
	if p.Accept(",") {
		test.Operator = p.operator()
	}
	p.Expect(")")
	return test
}

func (p parser) operator() Operator {
	for operator, words := range operatorWords {
		if p.Accept(words...) {
			return Operator(operator)
		}
	}
	p.Expected("theta, <, <=, > or >=")
	return 0
}

func (p parser) term() *Term {
	defer p.Nest()()
	start := p.Peek()
	switch {
	case p.At("["):
		return &Term{Kind: Variable, Name: p.variable()}
	case p.At("{"):
		return &Term{Kind: Fixed, Name: Name{Offset: start.Offset}, Members: p.names()}
	case !p.Ahead(1).Is("("):
		return &Term{Kind: Named, Name: p.name()}
	}
	term := &Term{Kind: Projection, Name: p.name(), Args: enclosed(p, "(", ")", p.argument)}
	term.Target = slices.Index(term.Args, nil)
	if term.Target < 0 || slices.Contains(term.Args[term.Target+1:], nil) {
		p.Failf(start, `a projection has exactly one ".", which marks the column that it gives`)
	}
	return term
}

func (p parser) argument() *Term {
	if p.Accept(".") {
		return nil
	}
	return p.term()
}

func (p parser) variable() Name {
	p.Expect("[")
	name := p.name()
	p.Expect("]")
	return name
}

// names reads one name, or any number in braces.
func (p parser) names() []Name {
	if p.At("{") {
		return enclosed(p, "{", "}", p.name)
	}
	return []Name{p.name()}
}

func (p parser) name() Name {
	t := p.Peek()
	switch {
	case t.Kind != scan.Word && t.Kind != scan.String, t.Is("."):
		p.Expected("a name")
	case t.Kind == scan.Word && strings.Contains(t.Text, "--"):
		p.Failf(t, `"--" starts a comment only after a space; put a name that holds it in quotes`)
	case t.Text == "":
		p.Failf(t, "a name cannot be empty")
	case len(t.Text) > MaxName:
		p.Failf(t, "this name is past the limit of %d bytes", MaxName)
	case strings.ContainsFunc(t.Text, unwritable):
		p.Failf(t, "a name cannot hold a control character, or the mark of one that was lost in decoding")
	}
	p.Next()
	if t.Kind == scan.Word {
		t.Text = Canonical(t.Text)
	}
	return Name{Text: strings.Clone(t.Text), Offset: t.Offset} // a fact must not keep its script in memory
}

// unwritable is what XML, a database's text or a terminal cannot be trusted to keep.
func unwritable(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) || r >= 0xFFFD && r <= 0xFFFF
}
