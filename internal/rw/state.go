package rw

import (
	"strings"
	"unicode"
)

// A Variable is a predicate with a member of the right class for each parameter.
type Variable struct {
	Predicate *Predicate
	Arguments []string
}

// String returns the variable as an instance file writes it, with no spaces
// between arguments: author(p1,ann). No two variables have the same text.
func (v Variable) String() string {
	var b strings.Builder
	b.WriteString(v.Predicate.Name)
	b.WriteByte('(')
	for i, argument := range v.Arguments {
		if i > 0 {
			b.WriteByte(',')
		}
		b.WriteString(Quote(argument))
	}
	b.WriteByte(')')
	return b.String()
}

// MarshalText returns String.
func (v Variable) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// Quote returns a member's name, in quotes if it needs them.
func Quote(name string) string {
	plain := !strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
	})
	if plain && name != "" && name[0] != '-' {
		return name
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(name) + `"`
}

// A State holds the true variables, each under its String.
type State map[string]Variable

// Holds reports whether the variable is true.
func (s State) Holds(v Variable) bool {
	_, ok := s[v.String()]
	return ok
}

// Set overwrites a variable.
func (s State) Set(v Variable, value bool) {
	if value {
		s[v.String()] = v
	} else {
		delete(s, v.String())
	}
}

// A Request asks whether an agent may read or overwrite a variable.
type Request struct {
	User     string
	Action   Action
	Variable Variable
}

// Slots returns the values that a Permission's formula starts with.
func (r Request) Slots() []string { return append([]string{r.User}, r.Variable.Arguments...) }
