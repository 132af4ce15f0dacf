package syntax

import (
	"strings"
	"unicode"
)

// String writes the name so that it is read back, in quotes if it needs them.
func (n Name) String() string {
	plain := !strings.Contains(n.Text, "--")
	for i, r := range n.Text {
		plain = plain && (r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || i > 0 && strings.ContainsRune(lexicon.WordRunes, r))
	}
	if plain && n.Text != "" && !isDecimal(n.Text) || IsNumber(n.Text) {
		return n.Text
	}
	return `"` + strings.ReplaceAll(strings.ReplaceAll(n.Text, `\`, `\\`), `"`, `\"`) + `"`
}

func (m Member) String() string {
	if m.Indirect {
		return "(" + m.Name.String() + ")"
	}
	return m.Name.String()
}

func (t *Term) String() string {
	if t == nil {
		return "."
	}
	switch t.Kind {
	case Fixed:
		return "{" + join(t.Members, Name.String) + "}"
	case Variable:
		return "[" + t.Name.String() + "]"
	case Projection:
		return t.Name.String() + "(" + join(t.Args, (*Term).String) + ")"
	}
	return t.Name.String()
}

func (t Test) String() string {
	if t.Left == nil {
		return t.Name.String()
	}
	text := "(" + t.Left.String() + ", " + t.Right.String()
	if t.Operator != Theta {
		text += ", " + operatorWords[t.Operator][0]
	}
	return text + ")"
}

func (b Binding) String() string {
	return "[" + b.Variable.String() + "]={" + join(b.Values, Name.String) + "}"
}

// ScopeText writes the bindings of a check.
func ScopeText(scope []Binding) string { return join(scope, Binding.String) }

// LinkText writes a link, or a relation's containers.
func LinkText(link []Name) string { return "(" + join(link, Name.String) + ")" }

// CreateText writes the statement that creates item. A container or a relation
// is written without its members or links, which are facts of their own.
func CreateText(kind Kind, item Item) string {
	text := item.Name.String()
	switch kind {
	case Entities:
		text = "{" + join(item.Members, Member.String) + "}"
	case Assignments:
		text += ": {" + join(item.Members, Member.String) + "}"
	case Relations:
		text += LinkText(item.Columns) + item.Properties.suffix()
	case Links:
		text = "ON " + text + ": {" + join(item.Links, LinkText) + "}"
	case Tests:
		text += ": " + item.Tests[0].String()
	case Policies:
		text += ": {" + join(item.Tests, Test.String) + "}"
	}
	return "CREATE " + kindWords[kind].many + " " + text + ";"
}

func (p Properties) suffix() (text string) {
	if p.Reflexive {
		text += " REFLEXIVE"
	}
	if p.Symmetric {
		text += " SYMMETRIC"
	}
	if p.Transitive {
		text += " TRANSITIVE"
	}
	return text
}

func join[T any](list []T, write func(T) string) string {
	parts := make([]string, len(list))
	for i, element := range list {
		parts[i] = write(element)
	}
	return strings.Join(parts, ", ")
}
