package owl

// OWL 2's functional-style syntax. All of it has the form Constructor(argument
// ...), so the parser only builds the tree, and translation checks its shape.

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

type functional struct {
	rdf.Scanner
	doc   *Document
	base  string
	depth int
}

// ParseFunctional reads the functional syntax, with relative IRIs beside base.
func ParseFunctional(file *source.File, base string) (*Document, error) {
	p := &functional{Scanner: rdf.Scanner{File: file}, doc: &Document{File: file, Prefixes: map[string]string{}}, base: base}
	for p.keyword("Prefix") {
		p.prefix()
	}
	if !p.keyword("Ontology") {
		p.Unexpected("Prefix( or Ontology(")
	}
	p.ontology()
	if p.More() {
		p.Unexpected("nothing after the bracket that closes Ontology(")
	}
	if p.Err != nil {
		return nil, p.Err
	}
	return p.doc, nil
}

// word reads up to the next delimiter.
func (p *functional) word() string {
	p.More()
	rest := p.File.Text[p.At:]
	if end := strings.IndexAny(rest, " \t\r\n()<>\"=^@#"); end >= 0 {
		rest = rest[:end]
	}
	p.At += len(rest)
	return rest
}

// keyword consumes a word and its opening bracket, if they come next.
func (p *functional) keyword(word string) bool {
	p.More()
	start := p.At
	if p.word() == word && p.Accept('(') {
		return true
	}
	p.At = start
	return false
}

func (p *functional) prefix() {
	name, ok := strings.CutSuffix(p.word(), ":")
	if !ok {
		p.Unexpected("':'")
	}
	p.Expect('=')
	p.doc.Prefixes[name] = rdf.Resolve(p.base, p.Reference())
	p.Expect(')')
}

func (p *functional) ontology() {
	for i := 0; p.More() && p.Peek() != ')'; i++ {
		switch n := p.node(); {
		case n.Op == Name && i == 0:
			p.doc.IRI = n.Text
		case n.Op == Name && i == 1:
			p.doc.Version = n.Text
		default:
			p.doc.add(n)
		}
	}
	p.Expect(')')
}

func (p *functional) node() *Node {
	c := p.Peek()
	n := &Node{Offset: int32(p.At)}
	switch c {
	case '<':
		n.Text = rdf.Resolve(p.base, p.Reference())
		return n
	case '"':
		n.Op, n.Value = Literal, p.literal()
		return n
	}
	switch word := p.word(); {
	case word == "":
		p.Unexpected("a name, a literal or ')'")
	case strings.HasPrefix(word, "_:"):
		n.Op, n.Text = AnonymousIndividual, word[2:]
	case strings.Contains(word, ":"):
		n.Text = p.expand(word, int(n.Offset))
	case p.Peek() != '(':
		p.Fail(int(n.Offset), "%q is not a name: write it as prefix:name or <IRI>", word)
	default:
		p.construct(n, word)
	}
	return n
}

func (p *functional) expand(name string, offset int) string {
	iri, fault := expand(p.doc.Prefixes, name)
	if fault != "" {
		p.Fail(offset, "%s", fault)
	}
	return iri
}

func (p *functional) construct(n *Node, word string) {
	op, ok := constructors()[word]
	if !ok || op == Literal || op == AnonymousIndividual || op == FacetRestriction {
		p.Fail(int(n.Offset), "%s", unknownConstructor(word))
		return
	}
	if p.depth++; p.depth > rdf.MaxNesting {
		p.Fail(int(n.Offset), "%s", TooDeep())
	}
	n.Op = op
	p.Expect('(')
	if op.isCardinality() {
		n.Text = p.word()
	}
	n.Args = p.arguments(op)
	p.depth--
	switch {
	case op == DatatypeRestriction:
		n.Args = pairFacets(n.Args)
	case !op.isEntity() && op != Import:
	case len(n.Args) != 1 || n.Args[0].Op != Name:
		p.Fail(int(n.Offset), "%s takes one IRI", op)
	case op != Import:
		n.Text, n.Args = n.Args[0].Text, nil
	}
}

// arguments reads up to and including the closing bracket.
func (p *functional) arguments(op Op) []*Node {
	var args []*Node
	keyKind := ObjectProperty
	for p.More() && p.Peek() != ')' {
		if op == HasKey && p.Accept('(') {
			for _, key := range p.arguments(keyKind) {
				if key.Op == Name {
					key.Op = keyKind
				}
				args = append(args, key)
			}
			keyKind = DataProperty
		} else if arg := p.node(); arg.Op != Annotation {
			args = append(args, arg)
		}
	}
	p.Expect(')')
	return args
}

// pairFacets joins each facet's name to its value.
func pairFacets(args []*Node) []*Node {
	var paired []*Node
	for i := 0; i < len(args); i++ {
		n := args[i]
		if i > 0 && n.Op == Name && i+1 < len(args) {
			i++
			n.Op, n.Args = FacetRestriction, []*Node{args[i]}
		}
		paired = append(paired, n)
	}
	return paired
}

func (p *functional) literal() *dl.Literal {
	l := &dl.Literal{Lexical: p.quoted()}
	switch p.Peek() {
	case '@':
		l.Language = p.Language()
	case '^':
		p.Expect('^')
		p.Expect('^')
		if p.Peek() == '<' {
			l.Datatype = rdf.Resolve(p.base, p.Reference())
		} else {
			start := p.At
			l.Datatype = p.expand(p.word(), start)
		}
	}
	return l
}

// quoted reads a string, in which only \" and \\ are escapes.
func (p *functional) quoted() string {
	text, start := p.File.Text, p.At
	var value strings.Builder
	for p.At++; p.At < len(text); p.At++ {
		if text[p.At] == '"' {
			p.At++
			return value.String()
		}
		if rest := text[p.At:]; strings.HasPrefix(rest, `\"`) || strings.HasPrefix(rest, `\\`) {
			p.At++
		}
		value.WriteByte(text[p.At])
	}
	p.Fail(start, `this string has no closing "`)
	return ""
}
