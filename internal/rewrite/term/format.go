package term

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// briefLength is how much of a term a message shows.
const briefLength = 400

// String returns t as a file would have it, cut short with "…" if it is long.
func (s *Store) String(t Term) string {
	text, _ := s.Format(t, briefLength)
	return text
}

// A piece is text to write, followed by a term, if any.
type piece struct {
	text string
	term Term
	// tail says that term is the rest of a list whose bracket is open.
	tail bool
}

// Format writes t, and reports whether it is whole. Once past limit bytes it
// ends with "…".
func (s *Store) Format(t Term, limit int) (text string, whole bool) {
	var b strings.Builder
	for stack := []piece{{term: t}}; len(stack) > 0; {
		if b.Len() > limit {
			return b.String() + "…", false
		}
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		b.WriteString(p.text)
		if p.term != None {
			start := len(stack)
			stack = s.appendPieces(stack, p)
			slices.Reverse(stack[start:])
		}
	}
	return b.String(), true
}

func (s *Store) appendPieces(out []piece, p piece) []piece {
	root, args := s.Root(p.term), s.Args(p.term)
	switch {
	case p.tail && root == Nil:
		return append(out, piece{text: "]"})
	case p.tail && root == Cons:
		return append(out, piece{text: ", ", term: args[0]}, piece{term: args[1], tail: true})
	case p.tail:
		return append(out, piece{text: " | ", term: p.term}, piece{text: "]"})
	case root == Nil:
		return append(out, piece{text: "[]"})
	case root == Cons:
		return append(out, piece{text: "[", term: args[0]}, piece{term: args[1], tail: true})
	case root != Pair:
		out = append(out, piece{text: s.Signature(root).String()})
	}
	separator := "("
	for _, arg := range args {
		out, separator = append(out, piece{text: separator, term: arg}), ", "
	}
	if len(args) > 0 {
		out = append(out, piece{text: ")"})
	}
	return out
}

// String returns the symbol as a file would have it.
func (s Signature) String() string {
	switch {
	case s.Kind == Number:
		return strconv.FormatInt(s.Number, 10)
	case s.Kind == Variable, s.Name == "True", s.Name == "False":
		return s.Name
	case isWord(s.Name) && (s.Arity > 0 || !IsVariableName(s.Name)):
		return s.Name
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`).Replace(s.Name) + `"`
}

// WordRunes may stand in a name without quotes, beside letters, digits and "_".
const WordRunes = "-.@?'"

func isWord(name string) bool {
	for i, r := range name {
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsDigit(r) && !strings.ContainsRune(WordRunes, r)) {
			return false
		}
	}
	return name != "" && !strings.HasSuffix(name, ".") && !strings.Contains(name, "..")
}

// IsVariableName reports whether a word starts with a capital or with "_".
func IsVariableName(word string) bool {
	return strings.IndexFunc(word, func(r rune) bool { return r == '_' || unicode.IsUpper(r) }) == 0
}
