package htmlreport

// The one place where text becomes HTML.

import (
	"bufio"
	"html"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/words"
)

// markup is HTML of our own. A constant converts to it by itself and a string
// does not, so users' text can get into a page only as an argument.
type markup string

// A page is being written. Its writer remembers the first error.
type page struct{ out *bufio.Writer }

// put writes markup, with each "§" in it replaced by the next text. A text is
// safe between tags and in an attribute with quotes.
func (p page) put(m markup, texts ...string) {
	rest := string(m)
	for _, text := range texts {
		before, after, _ := strings.Cut(rest, "§")
		_, _ = p.out.WriteString(before + html.EscapeString(source.Printable(text)))
		rest = after
	}
	_, _ = p.out.WriteString(rest)
}

func (p page) phrase(t words.Text) {
	for _, s := range t {
		p.put([...]markup{words.Plain: "§", words.Name: "<var>§</var>", words.Value: "<code>§</code>"}[s.Kind], s.Text)
	}
}

// ticked writes a sentence of a finding.Kind, which marks code with backticks.
func (p page) ticked(sentence string) {
	for i, part := range strings.Split(sentence, "`") {
		p.put([...]markup{"§", "<code>§</code>"}[i%2], part)
	}
}

// line writes a sentence in which what follows a colon and two spaces is code.
func (p page) line(text string) {
	if before, statement, found := strings.Cut(text, ":  "); found {
		p.put("§: <code>§</code>", before, statement)
	} else {
		p.put("§", text)
	}
}
