package dlang

import (
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// touches tells whether token n places ahead follows the one before it with no space.
func (p *parser) touches(n int) bool { return p.Ahead(n-1).Limit == p.Ahead(n).Offset }

// joined tells whether a separator stands n places ahead, between two words and with no space.
func (p *parser) joined(n int, separator string) bool {
	return p.Ahead(n).Is(separator) && p.touches(n) && p.Ahead(n+1).Kind == scan.Word && p.touches(n+1)
}

// wordLength counts the tokens of the word, with its inner dots, that starts n places ahead.
func (p *parser) wordLength(n int) int {
	length := 1
	for p.joined(n+length, ".") {
		length += 2
	}
	return length
}

// nameLength counts the tokens of the name that starts n places ahead.
func (p *parser) nameLength(n int) int {
	switch t := p.Ahead(n); {
	case t.Is(":") && p.Ahead(n+1).Kind == scan.Word && p.touches(n+1):
		return 1 + p.wordLength(n+1)
	case t.Kind == scan.String || t.Kind == scan.IRI:
		return 1
	case t.Kind != scan.Word:
		return 0
	}
	length := p.wordLength(n)
	for p.joined(n+length, ":") {
		length += 1 + p.wordLength(n+length+1)
	}
	return length
}

// take reads a name of that many tokens.
func (p *parser) take(length int, what string) Name {
	if length == 0 {
		p.Expected(what)
	}
	first, last := p.Peek(), p.Ahead(length-1)
	for range length {
		p.Next()
	}
	switch first.Kind {
	case scan.String:
		return Name{Form: Quoted, Text: first.Text, Offset: first.Offset}
	case scan.IRI:
		return Name{Form: IRI, Text: first.Text, Offset: first.Offset}
	default:
	}
	text := p.File.Text[first.Offset:last.Limit]
	if prefix, local, ok := strings.Cut(text, ":"); ok {
		return Name{Form: Prefixed, Prefix: prefix, Text: local, Offset: first.Offset}
	}
	return Name{Text: text, Offset: first.Offset}
}

func (p *parser) name(what string) Name { return p.take(p.nameLength(0), what) }

// plainName reads a name that a colon may follow.
func (p *parser) plainName(what string) Name {
	if p.Peek().Kind == scan.Word {
		return p.take(p.wordLength(0), what)
	}
	return p.quoted(what)
}

func (p *parser) quoted(what string) Name {
	t := p.Take(scan.String, what)
	return Name{Form: Quoted, Text: t.Text, Offset: t.Offset}
}

func (p *parser) role() Role {
	inverse := p.At("inverse") && p.nameLength(1) > 0 && !startsRestriction(p.Ahead(1))
	if inverse {
		p.Next()
	}
	return Role{Name: p.name("an attribute"), Inverse: inverse != p.Accept("⁻")}
}

// afterRole returns the token that would follow if a role stood next.
func (p *parser) afterRole() scan.Token {
	n := 0
	if p.At("inverse") && !startsRestriction(p.Ahead(1)) {
		n++
	}
	length := p.nameLength(n)
	if length == 0 {
		return scan.Token{}
	}
	if n += length; p.Ahead(n).Is("⁻") {
		n++
	}
	return p.Ahead(n)
}

// symbolRole reads the role after ∃, ∀, ≥ or ≤, which the first dot ends.
func (p *parser) symbolRole() Role {
	inverse := p.At("inverse") && !p.Ahead(1).Is(".") && p.Accept("inverse")
	length := p.nameLength(0)
	for i := range length {
		if p.Ahead(i).Is(".") {
			length = i
			break
		}
	}
	return Role{Name: p.take(length, "an attribute"), Inverse: inverse != p.Accept("⁻")}
}

// String returns the name as it was written.
func (n Name) String() string {
	switch n.Form {
	case Quoted:
		return strconv.Quote(n.Text)
	case Prefixed:
		return n.Prefix + ":" + n.Text
	case IRI:
		return "<" + n.Text + ">"
	default:
		return n.Text
	}
}

// Spell returns text as a name: bare if the language allows, and otherwise quoted.
func Spell(text string) string {
	p := parser{Cursor: scan.NewCursor(nil, syntax.Tokens(&source.File{Text: text}))}
	if t := p.Peek(); t.Kind == scan.Word && t.Offset == 0 && p.Ahead(p.wordLength(0)-1).Limit == len(text) && !isKeyword(text) {
		return text
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`).Replace(text) + `"`
}
