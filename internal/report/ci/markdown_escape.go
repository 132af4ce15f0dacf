package ci

// Users' text in Markdown. A backslash does not stop GitHub or GitLab from making
// a mention, a link or an emoji of a word, but a code span does. So every word
// that is not plainly a word goes into one.

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/words"
)

// longestLine is how many characters of a sentence or a cell are shown.
const longestLine = 1500

// code returns text as a code span. No span holds a "|", which would end a
// table's cell there, and whose escape not all readers treat alike.
func code(text string) string {
	parts := strings.Split(source.Printable(words.Clip(text, longestLine)), "|")
	for i, part := range parts {
		if part == "" {
			continue
		}
		fence := "`"
		for strings.Contains(part, fence) {
			fence += "`"
		}
		if len(fence) > 1 || part[0] == ' ' && part[len(part)-1] == ' ' && strings.Trim(part, " ") != "" {
			part = " " + part + " "
		}
		parts[i] = fence + part + fence
	}
	return strings.Join(parts, "&#124;")
}

// prose returns a sentence that may hold users' text. What follows a colon and two spaces is code.
func prose(text string) string {
	text, statement, found := strings.Cut(source.Printable(words.Clip(text, longestLine)), ":  ")
	var parts []string
	for text = strings.TrimLeft(text, " "); text != ""; text = strings.TrimLeft(text, " ") {
		n := wordLength(text)
		parts, text = append(parts, word(text[:n], len(parts) == 0)), text[n:]
	}
	if found {
		return strings.Join(parts, " ") + ": " + code(statement)
	}
	return strings.Join(parts, " ")
}

// wordLength takes a string in quotes as one word.
func wordLength(text string) int {
	n := 0
	if quoted, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
		n = len(quoted)
	}
	if i := strings.IndexByte(text[n:], ' '); i >= 0 {
		return n + i
	}
	return len(text)
}

func word(text string, first bool) string {
	inner := strings.TrimLeft(text, "(")
	open := text[:len(text)-len(inner)]
	core := strings.TrimRight(inner, ".,;:")
	if strings.Count(core, ")") > strings.Count(core, "(") {
		core = strings.TrimSuffix(core, ")")
	}
	end := inner[len(core):]
	switch bare := strings.TrimSuffix(strings.TrimPrefix(core, `"`), `"`); {
	case core == "" || strings.ContainsAny(end, ":;") && len(end) > 2:
		return code(text)
	case len(bare) == len(core)-2 && words.Quote(bare) == bare && !strings.Contains(bare, `\`):
		core = code(bare)
	case !isPlain(core, first) || first && end != "" && strings.Trim(core, "0123456789") == "": // "1." would start a list
		core = code(core)
	}
	return open + core + end
}

func isPlain(word string, first bool) bool {
	if word == "=" || word == "?" || word == "-" {
		return !first || word == "?"
	}
	// GitHub links GH-12 to an issue.
	return word[0] != '-' && !strings.Contains(strings.ToUpper(word), "GH-") && !strings.ContainsFunc(word, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-',…", r)
	})
}

// phrase returns words with each name and value as code.
func phrase(t words.Text) string {
	var b strings.Builder
	for _, s := range t {
		switch {
		case b.Len() > longestLine:
			return b.String() + " …"
		case s.Kind == words.Plain:
			b.WriteString(s.Text)
		case s.Kind == words.Name && s.Text != "" && isPlain(s.Text, false) && len(s.Text) < longestLine:
			b.WriteString(s.Text)
		default:
			b.WriteString(code(s.Text))
		}
	}
	return b.String()
}
