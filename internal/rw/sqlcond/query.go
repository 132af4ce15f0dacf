package sqlcond

// A policy may come from anybody, and a read-only transaction still lets SQL
// call functions that read files or reach other servers. So a statement is
// never passed on as it stands. It is parsed by this grammar, which has no
// calls, and written again from its parts:
//
//	query     = SELECT ("*" | operand) FROM name [AS name] [WHERE condition]
//	condition = test {(AND | OR) test}
//	test      = NOT test | EXISTS "(" query ")" | "(" condition ")" | operand ("=" | "<>") operand
//	operand   = formal name | digits | name ["." name]

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

var syntax = scan.Syntax{Symbols: []string{"(", ")", "*", ".", "=", "<>", ";"}, Quotes: `"`}

// A query is a statement in the database's dialect, with its parameters.
type query struct {
	text       string
	parameters []any
}

type translator struct {
	*scan.Cursor
	dialect    database.Dialect
	actual     map[string]string // by formal name
	words      []string
	parameters []any
}

// translate checks a statement, and binds each formal name to its actual value.
func translate(statement string, actual map[string]string, dialect database.Dialect) (query, error) {
	f := &source.File{Text: statement}
	t := translator{Cursor: scan.NewCursor(f, syntax.Tokens(f)), dialect: dialect, actual: actual}
	t.FoldCase = true
	if !t.Try(t.statement) {
		return query{}, refusal{t.Faults[0]}
	}
	return query{strings.Join(t.words, " "), t.parameters}, nil
}

func (t *translator) statement() {
	t.query()
	if t.Accept(";"); t.Peek().Kind != scan.End {
		t.Expected("the end of the statement")
	}
}

// optional copies the next token if it is one of these keywords or symbols.
func (t *translator) optional(texts ...string) bool {
	for _, text := range texts {
		if t.Accept(text) {
			t.words = append(t.words, text)
			return true
		}
	}
	return false
}

func (t *translator) required(text string) {
	t.Expect(text)
	t.words = append(t.words, text)
}

func (t *translator) query() {
	t.required("SELECT")
	if !t.optional("*") {
		t.operand()
	}
	t.required("FROM")
	t.name()
	if t.optional("AS") {
		t.name()
	}
	if t.optional("WHERE") {
		t.condition()
	}
}

func (t *translator) condition() {
	for t.test(); t.optional("AND", "OR"); {
		t.test()
	}
}

func (t *translator) test() {
	defer t.Nest()()
	switch {
	case t.optional("NOT"):
		t.test()
	case t.optional("EXISTS"):
		t.required("(")
		t.query()
		t.required(")")
	case t.optional("("):
		t.condition()
		t.required(")")
	default:
		t.operand()
		if !t.optional("=", "<>") {
			t.Expected(`"=" or "<>"`)
		}
		t.operand()
	}
}

func (t *translator) operand() {
	next := t.Peek()
	value, formal := t.actual[next.Text]
	switch bare := next.Kind == scan.Word && !t.Ahead(1).Is("."); {
	case bare && formal:
		t.Next()
		t.parameters = append(t.parameters, value)
		t.words = append(t.words, t.dialect.Placeholder(len(t.parameters)))
	case bare && strings.Trim(next.Text, "0123456789") == "":
		t.words = append(t.words, t.Next().Text)
	default:
		if t.name(); t.optional(".") {
			t.name()
		}
	}
}

// name quotes a name, which PostgreSQL would have put in lower case if it came without quotes.
func (t *translator) name() {
	next := t.Peek()
	switch {
	case next.Kind == scan.Word:
		next.Text = strings.ToLower(next.Text)
	case next.Kind != scan.String || next.Text == "" || source.Printable(next.Text) != next.Text:
		t.Expected("a name")
	}
	t.Next()
	t.words = append(t.words, t.dialect.Quote(next.Text))
}
