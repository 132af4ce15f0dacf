package syntax

import (
	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

const (
	// MaxArity bounds a relation's columns, since a link is indexed once for each.
	MaxArity = 32
	// maxFaults ends the reading of a file that is wrong throughout.
	maxFaults = 50
)

var lexicon = scan.Syntax{
	Symbols:      []string{"{", "}", "(", ")", "[", "]", ",", ":", ";", "=", "<", "<=", ">", ">=", "≤", "≥"},
	LineComments: []string{"#", "//", "--"},
	BlockComment: [2]string{"/*", "*/"},
	WordRunes:    "-.@",
	Quotes:       `"'`,
}

type parser struct{ *scan.Cursor }

// Parse reads a script. Its error has the first fault of each statement.
func Parse(f *source.File) (*Script, error) {
	p := parser{scan.NewCursor(f, lexicon.Tokens(f))}
	p.FoldCase = true
	script := &Script{File: f}
	for p.Peek().Kind != scan.End && len(p.Faults) < maxFaults {
		if p.Accept(";") || p.Try(func() { script.Statements = append(script.Statements, p.statement()) }) {
			continue
		}
		for !p.atStatementEnd() {
			p.Next()
		}
	}
	if err := p.Faults.Err(); err != nil {
		return nil, err
	}
	return script, nil
}

func (p parser) atStatementEnd() bool { return p.At(";") || p.Peek().Kind == scan.End }

func (p parser) statement() Statement {
	s := Statement{Offset: p.Peek().Offset}
	switch {
	case p.Accept("CREATE"):
		s.Verb, s.Kind = Create, p.kind("")
		s.Items = separated(p, func() Item { return p.created(s.Kind) })
	case p.Accept("DELETE"):
		s.Verb, s.Kind = Delete, p.kind("")
		s.Items = separated(p, func() Item { return p.deleted(s.Kind) })
	case p.Accept("LIST"):
		p.listing(&s)
	case p.Accept("CHECK"):
		p.Expect("ACCESS")
		p.Accept(":")
		s.Verb, s.Scope = Check, p.scope()
	default:
		p.Expected("CREATE, DELETE, LIST or CHECK ACCESS")
	}
	p.Expect(";") // even at the end, so that a script that was cut short is refused
	return s
}

func (p parser) kind(others string) Kind {
	for kind, words := range kindWords {
		if !p.Accept(words.one, words.many) {
			continue
		}
		if Kind(kind) == Links && p.At("ON") && !p.Ahead(1).Is(":") {
			p.Next()
		}
		return Kind(kind)
	}
	p.Expected(others + "CONTAINERS, ENTITIES, ASSIGNMENTS, RELATIONS, LINKS, TESTS or POLICIES")
	return 0
}

func (p parser) listing(s *Statement) {
	switch {
	case p.Accept("ALL"):
		s.Verb = ListAll
	case p.Accept("MEMBERS"):
		s.Verb, s.Term = Resolve, p.term()
	default:
		s.Verb, s.Kind = List, p.kind("ALL, MEMBERS, ")
		if !p.atStatementEnd() {
			s.Items = separated(p, func() Item { return Item{Name: p.name()} })
		}
	}
}

func (p parser) created(kind Kind) Item {
	switch kind {
	case Entities:
		return p.entities()
	case Relations:
		return p.relation()
	}
	item := Item{Name: p.name()}
	if kind == Containers && !p.At(":") {
		return item
	}
	p.Expect(":")
	switch kind {
	case Links:
		item.Links = p.links()
	case Tests:
		item.Tests = []Test{p.test()}
	case Policies:
		item.Tests = enclosed(p, "{", "}", p.testOrName)
	default:
		item.Members = enclosed(p, "{", "}", p.member)
	}
	return item
}

func (p parser) deleted(kind Kind) Item {
	if kind == Entities || kind == Assignments || kind == Links {
		return p.created(kind)
	}
	return Item{Name: p.name()}
}

// entities reads "Ann", "{Ann, Jim}" or "users: {Ann, Jim}".
func (p parser) entities() (item Item) {
	if p.Ahead(1).Is(":") {
		item.Name = p.name()
		p.Next()
	}
	for _, name := range p.names() {
		item.Members = append(item.Members, Member{Name: name})
	}
	return item
}

func (p parser) member() Member {
	indirect := p.Accept("(")
	member := Member{Name: p.name(), Indirect: indirect}
	if indirect {
		p.Expect(")")
	}
	return member
}

func (p parser) relation() Item {
	start := p.Peek()
	item := Item{Name: p.name(), Columns: enclosed(p, "(", ")", p.name)}
	if n := len(item.Columns); n == 0 || n > MaxArity {
		p.Failf(start, "a relation has from 1 to %d containers, and this has %d", MaxArity, n)
	}
	for {
		switch {
		case p.Accept("REFLEXIVE"):
			item.Properties.Reflexive = true
		case p.Accept("SYMMETRIC"):
			item.Properties.Symmetric = true
		case p.Accept("TRANSITIVE"):
			item.Properties.Transitive = true
		case p.Accept(":"):
			item.Links = p.links()
			return item
		default:
			return item
		}
	}
}

func (p parser) links() [][]Name {
	return enclosed(p, "{", "}", func() []Name {
		p.Expect("(")
		return closedBy(p, ")", p.name)
	})
}

func (p parser) scope() []Binding {
	binding := func() Binding {
		variable := p.variable()
		p.Expect("=")
		return Binding{Variable: variable, Values: p.names()}
	}
	if p.At("(") {
		return enclosed(p, "(", ")", binding)
	}
	return enclosed(p, "{", "}", binding)
}

// separated reads one element or more, with commas between.
func separated[T any](p parser, element func() T) []T {
	list := []T{element()}
	for p.Accept(",") {
		list = append(list, element())
	}
	return list
}

func closedBy[T any](p parser, closing string, element func() T) []T {
	list := separated(p, element)
	if !p.Accept(closing) {
		p.Expected(`"," or "` + closing + `"`)
	}
	return list
}

// enclosed reads a list in brackets, which may be empty.
func enclosed[T any](p parser, opening, closing string, element func() T) []T {
	p.Expect(opening)
	if p.Accept(closing) {
		return nil
	}
	return closedBy(p, closing, element)
}
