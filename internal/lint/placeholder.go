package lint

import (
	"regexp"
	"strings"
	"sync"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	// templateSyntax is the forms that mean nothing in a regular expression.
	templateSyntax = `[$#]\{[A-Za-z_][^{}]*\}|\{\{\s*[A-Za-z_.][^{}]*\}\}|<%=?[^%]+%>|@[A-Z][A-Z0-9_]{2,}@|\b__[A-Z][A-Z0-9_]*__\b|` +
		`\b[\w-]+-goes-here\b|^(?:TODO|TBD|FIXME|XXX|CHANGE[-_]?ME|REPLACE[-_]?ME)$`
	// bracketSyntax spares percent-encoding, IPv6 addresses and indexes.
	bracketSyntax = `\[[A-Z][A-Z_]{2,}\]|^\[[a-z][a-z_]{2,}\]$|^<[A-Za-z][A-Za-z_ -]+>$|%[A-Z]?[G-Z_][A-Z_]+%`
)

var (
	inPatterns = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(templateSyntax) })
	inText     = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(templateSyntax + "|" + bracketSyntax) })
)

// placeholderIn returns the first placeholder in text, or "".
func placeholderIn(text string, isPattern bool) string {
	if text = strings.TrimSpace(text); !mayHavePlaceholder(text) {
		return ""
	}
	if isPattern {
		return inPatterns().FindString(text)
	}
	return inText().FindString(text)
}

// mayHavePlaceholder spares nearly every value the regular expression.
func mayHavePlaceholder(text string) bool {
	for i := range len(text) {
		switch text[i] {
		case '{', '[', '<', '%', '@':
			return true
		}
	}
	return strings.Contains(text, "__") || strings.Contains(text, "-goes-here") ||
		len(text) >= len("TBD") && len(text) <= len("REPLACE_ME") && text[1] >= 'A' && text[1] <= 'Z' && strings.IndexByte("TFXCR", text[0]) >= 0
}

// checkPlaceholders reports each placeholder once for a file. It passes over
// descriptions, obligations and advice, whose text may be filled in when it is shown.
func checkPlaceholders(p *pass) {
	type use struct{ file, placeholder string }
	reported, seen := map[use]bool{}, map[*xacml.Variable]bool{}
	look := func(n *node, at xacml.Position, what, text string, isPattern bool) {
		if found := placeholderIn(text, isPattern); found != "" && !reported[use{at.File, found}] {
			reported[use{at.File, found}] = true
			p.add(p.place(n), at, found, "%s in %s looks like a placeholder that was not filled in.", quote(found), what)
		}
	}
	patterns := map[*xacml.Value]bool{}
	for _, c := range p.comparisons {
		if c.function.Family() == builtin.RegexpMatch && c.isFirst {
			patterns[c.value] = true
		}
	}
	for _, n := range p.nodes {
		for allOf := range allOfs(n.Element().Target) {
			for i := range allOf {
				m := &allOf[i]
				look(n, m.Position, "a value", m.Value.String(), patterns[&m.Value])
				look(n, m.Position, "an attribute's id", m.Bag.Attribute.ID, false)
				look(n, m.Position, "an issuer", m.Bag.Attribute.Issuer, false)
			}
		}
		if n.Rule != nil {
			walk(n.Rule.Condition, seen, func(e *xacml.Expr) {
				look(n, e.Position, "a value", e.Value.String(), patterns[&e.Value])
				look(n, e.Position, "an attribute's id", e.Attribute.ID, false)
				look(n, e.Position, "an issuer", e.Attribute.Issuer, false)
			})
		}
	}
	for _, n := range p.nodes {
		look(n, n.Element().Position, "an id", n.Element().ID, false)
	}
}
