package rewrite

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// allUsers is the constant that rewrites to the list of declared users.
const allUsers = "all_users"

// A fileParser reads the statements of one file.
type fileParser struct {
	*termParser
	loader *loader
}

// statements goes on after a fault, at the next token in the first column.
func (p *fileParser) statements() {
	for p.Peek().Kind != scan.End {
		start := p.Peek()
		if p.Try(p.statement) {
			continue
		}
		for next := p.Peek(); next.Kind != scan.End && (next == start || !p.startsStatement(next)); next = p.Peek() {
			p.Next()
		}
	}
}

func (p *fileParser) startsStatement(t scan.Token) bool {
	return t.Offset > 0 && strings.ContainsRune("\r\n", rune(p.File.Text[t.Offset-1])) && t.Kind == scan.Word
}

func (p *fileParser) statement() {
	p.variables, p.inLeft = nil, false
	second := p.Ahead(1)
	switch {
	case second.Is("->"), second.Is("→"), second.Is("(") && second.Offset == p.Peek().Limit:
		p.rule(false)
	case p.Accept("include"):
		p.separated(p.include)
	case p.Accept("users"):
		p.separated(func() { p.declare(&p.system.Users) })
	case p.Accept("actions"):
		p.separated(func() { p.declare(&p.system.Actions) })
	case p.Accept("objects"):
		p.separated(func() { p.declare(&p.system.Objects) })
	case p.Peek().Kind == scan.Word && !p.At("redefine") && (second.Kind == scan.Word || second.Kind == scan.String) && !p.onNewLine(second):
		keywords := []string{"include", "users", "actions", "objects", "redefine"}
		p.Failf(p.Peek(), "unknown statement %s%s", p.Peek(), source.Suggest(p.Peek().Text, keywords))
	default:
		p.rule(p.Accept("redefine"))
	}
	if next := p.Peek(); next.Kind != scan.End && !p.onNewLine(next) {
		p.Expected("the end of the line")
	}
}

func (p *fileParser) include() {
	if p.Peek().Kind == scan.String {
		p.loader.includeFile(p.Cursor, p.Next())
		return
	}
	p.loader.includeLibrary(p.Cursor, p.Take(scan.Word, "a library, or a file in quotes"))
}

// declare reads a value, or a range of numbers.
func (p *fileParser) declare(list *[]term.Term) {
	start := p.Peek()
	add := func(value term.Term) {
		if _, known := p.loader.declared[declaration{list, value}]; known {
			return
		}
		if len(*list) >= MaxItems {
			p.Failf(start, "the declared values are past the limit of %d", MaxItems)
		}
		p.loader.declared[declaration{list, value}], *list = p.place(start), append(*list, value)
	}
	first := p.groundTerm()
	if !p.Accept("..") {
		add(first)
		return
	}
	low, lowIsNumber := p.system.NumberOf(first)
	high, highIsNumber := p.system.NumberOf(p.groundTerm())
	if !lowIsNumber || !highIsNumber || low > high {
		p.Failf(start, "a range goes from a number to one that is no less, as in 1..100")
	}
	for n := low; n < high; n++ {
		add(p.system.Number(n))
	}
	add(p.system.Number(high))
}

func (p *fileParser) rule(redefines bool) {
	s, start := p.system, p.Peek()
	p.inLeft = true
	rule := &Rule{Left: p.term(), place: p.place(start)}
	p.inLeft = false
	bound := len(p.variables)
	if !p.Accept("->", "→") {
		p.Expected(`"->"`)
	}
	rule.Right = p.term()
	root := s.Root(rule.Left)
	switch kind := s.Signature(root).Kind; {
	case kind == term.Variable:
		p.Failf(start, "the left side of a rule cannot be a variable")
	case kind == term.Number, root.IsPredefined(), rule.Left == s.Call(allUsers):
		p.Failf(start, "%s is built in, so it cannot have rules", s.Signature(root))
	}
	p.checkVariables(p.variables[:bound], p.variables[bound:])
	if redefines {
		p.dropRules(start, root)
	}
	if p.library {
		p.loader.libraryFunctions[root] = true
	}
	s.Rules = append(s.Rules, rule)
}

// dropRules forgets the rules that other files gave to a function. A library
// leaves those of the policy alone.
func (p *fileParser) dropRules(at scan.Token, root term.Symbol) {
	s := p.system
	defines := func(r *Rule) bool { return s.Root(r.Left) == root }
	if !slices.ContainsFunc(s.Rules, defines) {
		p.Failf(at, "%s has no rules to redefine; include their file first", s.Signature(root))
	}
	s.Rules = slices.DeleteFunc(s.Rules, func(r *Rule) bool { return defines(r) && r.file != p.File && (r.library || !p.library) })
}

// checkVariables also warns of roles(Alice), which gives the roles to everyone.
func (p *fileParser) checkVariables(left, right []scan.Token) {
	uses := map[string]int{}
	for _, v := range left {
		uses[v.Text]++
	}
	for _, v := range right {
		if uses[v.Text] == 0 || v.Text == "_" {
			p.Failf(v, "the variable %s is not bound by the left side; a name with a capital goes in quotes", v.Text)
		}
		uses[v.Text]++
	}
	for _, v := range left {
		_, initial := utf8.DecodeRuneInString(v.Text)
		isWord := strings.ContainsFunc(v.Text[initial:], unicode.IsLetter)
		if uses[v.Text] == 1 && v.Text[0] != '_' && isWord {
			p.system.Warnings = append(p.system.Warnings,
				p.place(v).errorf("%s is a variable, and matches anything; write %[1]q for a name, or _%[1]s if that is meant", v.Text))
		}
	}
}
