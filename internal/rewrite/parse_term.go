package rewrite

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A termParser reads terms:
//
//	term    = primary {"∪" primary}
//	primary = VARIABLE | NUMBER | NAME ["(" terms ")"] | "(" terms ")" | "[" [terms ["|" term]] "]"
type termParser struct {
	*scan.Cursor
	system    *System
	library   bool
	inLeft    bool
	variables []scan.Token // each occurrence in this statement
}

func newTermParser(s *System, file *source.File, isLibrary bool) *termParser {
	syntax := scan.Syntax{
		Symbols:      []string{"->", "→", "(", ")", "[", "]", ",", "|", "∪", ".."},
		LineComments: []string{"#"}, WordRunes: term.WordRunes, Quotes: `"`,
	}
	return &termParser{Cursor: scan.NewCursor(file, syntax.Tokens(file)), system: s, library: isLibrary}
}

// ParseTerm reads a term without variables. Faults give name as its file.
func (s *System) ParseTerm(name, text string) (t term.Term, err error) {
	p := newTermParser(s, &source.File{Name: name, Text: text}, false)
	known := slices.Collect(maps.Keys(s.functions))
	p.Try(func() {
		if first := p.Peek(); first.Kind == scan.Word && p.Ahead(1).Is("(") && !slices.Contains(known, first.Text) {
			p.Failf(first, "unknown function %s%s", first, source.Suggest(first.Text, known))
		}
		t = p.groundTerm()
		p.Take(scan.End, "the end of the term")
	})
	return t, p.Faults.Err()
}

func (p *termParser) place(t scan.Token) place { return place{p.File, t.Offset, p.library} }

// onNewLine reports whether only space stands before t on its line.
func (p *termParser) onNewLine(t scan.Token) bool {
	before := strings.TrimRightFunc(p.File.Text[:t.Offset], func(r rune) bool {
		return r != '\n' && r != '\r' && (unicode.IsSpace(r) || !unicode.IsGraphic(r))
	})
	return before == "" || strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r")
}

func (p *termParser) separated(item func()) {
	for item(); p.Accept(","); {
		item()
	}
}

func (p *termParser) groundTerm() term.Term {
	t := p.term()
	if len(p.variables) > 0 {
		p.Failf(p.variables[0], "%s is a variable; for a name, write %[1]q", p.variables[0].Text)
	}
	return t
}

func (p *termParser) term() term.Term {
	defer p.Nest()()
	start := p.Peek()
	t := p.primary()
	for p.At("∪") {
		t = p.call(p.Next(), "union", t, p.primary())
	}
	if p.system.Depth(t) > MaxItems+scan.MaxDepth {
		p.Failf(start, "this term is past the limit of %d items", MaxItems)
	}
	return t
}

func (p *termParser) terms() (terms []term.Term) {
	p.separated(func() { terms = append(terms, p.term()) })
	return terms
}

func (p *termParser) primary() term.Term {
	switch start := p.Peek(); {
	case p.Accept("["):
		return p.list()
	case p.Accept("("):
		parts := p.terms()
		if p.Expect(")"); len(parts) > 2 {
			p.Failf(start, "a pair has two parts; nest pairs, or use a list")
		}
		if len(parts) == 1 {
			return parts[0]
		}
		return p.system.Make(term.Pair, parts...)
	case start.Kind == scan.String:
		return p.named(p.Next())
	}
	return p.word(p.Take(scan.Word, "a term"))
}

func (p *termParser) list() term.Term {
	tail := p.system.Make(term.Nil)
	if p.Accept("]") {
		return tail
	}
	items := p.terms()
	if p.Accept("|") {
		tail = p.term()
	}
	p.Expect("]")
	return p.system.List(items, tail)
}

func (p *termParser) word(t scan.Token) term.Term {
	switch {
	case strings.Trim(t.Text, "0123456789") == "":
		n, err := strconv.ParseInt(t.Text, 10, 64)
		if err != nil {
			p.Failf(t, "this number is past the limit of 2^63 - 1")
		}
		return p.system.Number(n)
	case strings.HasSuffix(t.Text, "."):
		p.Failf(t, "a statement ends with its line, not with a full stop")
	case strings.Trim(t.Text, "0123456789.-") == "":
		p.Failf(t, "a number is whole and not negative; for a name, write %s", t)
	case strings.ContainsAny(t.Text[:1], term.WordRunes):
		p.Failf(t, "a name that starts with %q goes in double quotes", t.Text[:1])
	case p.opensArguments(), t.Text == "True", t.Text == "False", !term.IsVariableName(t.Text):
		return p.named(t)
	}
	p.variables = append(p.variables, t)
	if t.Text == "_" {
		return p.system.Fresh("_")
	}
	return p.system.Variable(t.Text)
}

func (p *termParser) opensArguments() bool { return p.At("(") && !p.onNewLine(p.Peek()) }

// named reads the arguments after a name, if it has any.
func (p *termParser) named(name scan.Token) term.Term {
	if !p.opensArguments() {
		return p.system.Call(name.Text)
	}
	p.Next()
	args := p.terms()
	p.Expect(")")
	return p.call(name, name.Text, args...)
}

// call holds a function to one arity. A constant may share its name, so that a
// role can be called member.
func (p *termParser) call(at scan.Token, name string, args ...term.Term) term.Term {
	s := p.system
	t := s.Call(name, args...)
	switch first, known := s.functions[name]; {
	case !known:
		s.functions[name] = function{s.Root(t), p.place(at)}
	case first.symbol != s.Root(t) && first.file == nil:
		p.Failf(at, "%s is built in, and takes %d arguments", name, s.Signature(first.symbol).Arity)
	case first.symbol != s.Root(t):
		p.Failf(at, "%s has %d argument(s) here, but %d at %s", name, len(args), s.Signature(first.symbol).Arity, first.Position())
	case p.inLeft && first.symbol.IsBuiltIn():
		p.Failf(at, "%s is built in, so it cannot stand on the left of a rule", name)
	}
	return t
}
