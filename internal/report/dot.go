package report

// A policy as a graph for Graphviz. A policy that is referenced several times is
// one node, and each edge has the child's position in its parent.

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/words"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	dotWidth = 60 // characters in a line of a label
	// dotLabel is the most characters in a label. Graphviz refuses a string of 16,384 bytes.
	dotLabel = 2000
)

// WriteDot draws a policy's tree, with each rule in plain words.
func WriteDot(w io.Writer, root *xacml.Policy, wording words.Wording) error {
	out, ids := bufio.NewWriter(w), map[*xacml.Element]int{}
	id := func(e *xacml.Element) int {
		if ids[e] == 0 {
			ids[e] = len(ids) + 1
		}
		return ids[e]
	}
	node := func(e *xacml.Element, look string, clauses []words.Text, lines ...string) {
		for i, clause := range clauses {
			lines = append(lines, [...]string{"when ", "and "}[min(i, 1)]+bracketed(clause, len(clauses) > 1))
		}
		fmt.Fprintf(out, "  n%d [%s, label=\"%s\"];\n", id(e), look, dotText(lines))
	}
	edge := func(from, to *xacml.Element, i int) {
		fmt.Fprintf(out, "  n%d -> n%d [label=%d];\n", id(from), id(to), i+1)
	}
	fmt.Fprint(out, "digraph policy {\n  rankdir=LR;\n  ordering=out;\n  node [shape=box, fontname=Helvetica, fontsize=11];\n  edge [fontname=Helvetica, fontsize=9];\n")
	root.Walk(func(p *xacml.Policy) {
		node(&p.Element, `style=filled, fillcolor="#eeeeee"`, wording.Target(p.Target), PolicyPlace(p).Kind+" "+p.ID, words.Algorithm(p))
		for i, r := range p.Rules {
			colour := "#d6f5dd"
			if r.Effect == xacml.Deny {
				colour = "#ffe3e1"
			}
			node(&r.Element, `style="filled,rounded", fillcolor="`+colour+`"`, wording.Clauses(r), "rule "+r.ID, r.Effect.String())
			edge(&p.Element, &r.Element, i)
		}
		for i, child := range p.Policies {
			edge(&p.Element, &child.Element, i)
		}
	})
	fmt.Fprintln(out, "}")
	return out.Flush()
}

// bracketed keeps an "or" within its clause.
func bracketed(clause words.Text, amongOthers bool) string {
	if text := clause.String(); amongOthers && strings.Contains(text, ", or ") {
		return "(" + text + ")"
	}
	return clause.String()
}

// dotText returns lines flush left, wrapped. Graphviz reads both backslashes and HTML's entities.
func dotText(lines []string) string {
	var wrapped []string
	for _, line := range lines {
		width, parts := 0, strings.Split(source.Printable(line), " ")
		for i, part := range parts {
			n := utf8.RuneCountInString(part) + 1
			if width += n; i > 0 && width > dotWidth {
				parts[i], width = "\n  "+part, n+2
			}
		}
		wrapped = append(wrapped, strings.Join(parts, " "))
	}
	text := words.Clip(strings.Join(wrapped, "\n"), dotLabel) + "\n"
	return strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\l`).Replace(text)
}
