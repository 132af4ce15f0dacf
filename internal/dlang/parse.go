package dlang

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A dot is a token of its own, because one ends the attribute after ∃ and ∀.
// The parser joins the pieces of a name again.
var syntax = scan.Syntax{
	Symbols: []string{
		"(", ")", "{", "}", "[", "]", ",", ":", ".", "=", "!=", "<", "<=", ">", ">=", "->",
		"¬", "⊓", "⊔", "∃", "∀", "≥", "≤", "≠", "⊑", "≡", "⊤", "⊥", "↦", "⟼", "⁻",
	},
	LineComments: []string{"#"},
	WordRunes:    "-",
	Quotes:       `"`,
	IRIs:         true,
}

var statementWords = []string{"import", "prefix", "attribute", "function", "define", "assume", "property"}

type parser struct {
	*scan.Cursor
	file *File
	span Span // of the statement
}

// Parse reads a file. Its error lists the first fault of each statement.
func Parse(src *source.File) (*File, error) {
	file := &File{File: src}
	var faults source.List
	for _, tokens := range statements(src) {
		p := parser{Cursor: scan.NewCursor(src, tokens), file: file}
		p.span = Span{tokens[0].Offset, tokens[len(tokens)-1].Limit}
		p.Try(func() {
			p.statement()
			p.end("the end of the statement")
		})
		faults = append(faults, p.Faults...)
	}
	return file, faults.Err()
}

// ParseConcept reads text that is one concept.
func ParseConcept(src *source.File) (concept *Expr, err error) {
	p := parser{Cursor: scan.NewCursor(src, syntax.Tokens(src))}
	p.Try(func() {
		concept = p.concept(false)
		p.end("the end of the concept")
	})
	return concept, p.Faults.Err()
}

// statements splits a file before each token in the first column. Each part has its own End.
func statements(src *source.File) (parts [][]scan.Token) {
	tokens := syntax.Tokens(src)
	start := 0
	for i := 1; i < len(tokens); i++ {
		t, last := tokens[i], tokens[i-1]
		before := strings.TrimRight(src.Text[last.Limit:t.Offset], "\ufeff")
		startsLine := strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r")
		// A bracket may close in the first column, as it starts no statement.
		if t.Kind == scan.End || startsLine && !t.Is("}") && !t.Is(")") {
			parts = append(parts, append(tokens[start:i:i], scan.Token{Offset: last.Limit, Limit: last.Limit}))
			start = i
		}
	}
	return parts
}

func (p *parser) end(what string) {
	switch t := p.Peek(); {
	case t.Kind == scan.End:
	case p.At(statementWords...):
		p.Failf(t, "expected %s, found %s; a statement starts in the first column", what, t)
	default:
		p.Expected(what)
	}
}

func (p *parser) statement() {
	f := p.file
	switch t := p.Next(); {
	case t.Is("import"):
		f.Imports = append(f.Imports, p.quoted("a file name in quotes"))
	case t.Is("prefix"):
		f.Prefixes = append(f.Prefixes, p.prefix())
	case t.Is("attribute"):
		f.Attributes = append(f.Attributes, p.attribute())
	case t.Is("function"):
		id := p.name("the identifier of a function")
		p.Expect("means")
		f.Functions = append(f.Functions, Function{ID: id, Means: p.name("a standard function")})
	case t.Is("define"):
		name := p.plainName("a name")
		if !p.Accept("≡") {
			p.Expect("=")
		}
		f.Definitions = append(f.Definitions, Definition{Name: name, Concept: p.concept(false)})
	case t.Is("assume"):
		f.Assumptions = append(f.Assumptions, p.assumption())
	case t.Is("property"):
		f.Properties = append(f.Properties, p.property())
	case t.Kind == scan.Word && source.IsNear(t.Text, statementWords):
		p.Failf(t, "unknown statement %s%s", t, source.Suggest(t.Text, statementWords))
	default:
		p.Failf(t, "expected a statement (%s), found %s; indent a line to continue a statement", strings.Join(statementWords, ", "), t)
	}
}

func (p *parser) prefix() Prefix {
	name := Name{Offset: p.Peek().Offset}
	if !p.At(":") {
		name = p.plainName("a prefix")
	}
	p.Expect(":")
	if p.Peek().Kind == scan.String {
		return Prefix{name, p.Next().Text}
	}
	return Prefix{name, p.Take(scan.IRI, "a namespace, as <http://example.org/company#>").Text}
}

func (p *parser) attribute() Attribute {
	a := Attribute{Name: p.plainName("a name")}
	p.Expect("=")
	a.Category = p.name("a category, such as subject, resource, action or environment")
	a.ID = p.name("the AttributeId, in quotes")
	if p.Peek().Kind != scan.End && !p.At("issuer") && !p.At(statementWords...) {
		a.DataType = p.name("a datatype")
	}
	if p.Accept("issuer") {
		a.Issuer = p.name("an issuer")
	}
	return a
}

func (p *parser) assumption() Assumption {
	a := Assumption{Span: p.span}
	switch {
	case p.At("disjoint") && !startsRestriction(p.Ahead(1)):
		p.Next()
		a.Kind, a.Concepts = Disjoint, []*Expr{p.concept(false)}
		p.Expect(",")
		for more := true; more; more = p.Accept(",") {
			a.Concepts = append(a.Concepts, p.concept(false))
		}
	case p.afterRole().Is("subpropertyof"):
		a.Kind, a.Roles = SubProperty, []Role{p.role()}
		p.Next()
		a.Roles = append(a.Roles, p.role())
	default:
		a.Concepts = []*Expr{p.concept(false)}
		switch {
		case p.Accept("subclassof", "⊑"):
			a.Kind, a.Concepts = SubClass, append(a.Concepts, p.concept(false))
		case p.Accept("equivalentto", "≡"):
			a.Kind, a.Concepts = Equivalent, append(a.Concepts, p.concept(false))
		case p.Peek().Kind == scan.Word && source.IsNear(p.Peek().Text, axiomWords):
			p.Failf(p.Peek(), "unknown word %s%s", p.Peek(), source.Suggest(p.Peek().Text, axiomWords))
		}
	}
	return a
}

var axiomWords = []string{"subclassof", "subpropertyof", "equivalentto"}

// Lines returns the lines of a statement without their indentation and comments.
func Lines(statement string) (lines []string) {
	tokens := syntax.Tokens(&source.File{Text: statement})
	start := 0
	for i := 1; i < len(tokens); i++ {
		last := tokens[i-1]
		if tokens[i].Kind == scan.End || strings.ContainsAny(statement[last.Limit:tokens[i].Offset], "\r\n") {
			lines, start = append(lines, statement[tokens[start].Offset:last.Limit]), i
		}
	}
	return lines
}
