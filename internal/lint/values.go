package lint

// The checks on how a string is spelt.

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// checkPadding takes a plain space to be meant where a part of a string is sought.
func checkPadding(p *pass) {
	for i := range p.comparisons {
		c := &p.comparisons[i]
		text := c.value.String()
		trimmed := strings.TrimSpace(text)
		if len(trimmed) == len(text) || c.value.DataType() != xacml.String || c.function.Family() == builtin.Vendor {
			continue
		}
		isLayout := strings.ContainsAny(strings.Replace(text, trimmed, "", 1), "\n\r\t")
		if !isLayout && (trimmed == "" || !isEquality(c.function)) {
			continue
		}
		f := p.flag(c, "The value %s has whitespace round it, which %s takes as part of it.", quote(trimmed), c.function)
		if f == nil {
			continue
		}
		f.Details = []string{"It is read as " + quote(text) + "."}
		if c.function.Family() != builtin.RegexpMatch {
			f.Witnesses = p.contrast(c, []xacml.Value{xacml.StringValue(trimmed)}, []xacml.Value{*c.value})
		}
	}
}

// A word is a value of an attribute, in lower case.
type word struct {
	category, id, folded string
}

// A spelling is one way to write a word, with its uses in document order.
type spelling []*comparison

func (s spelling) text() string { return s[0].value.String() }

func checkCase(p *pass) {
	if !slices.ContainsFunc(p.comparisons, func(c comparison) bool { return isWord(&c) && hasCapital(c.value.String()) }) {
		return
	}
	var spellings [][]spelling
	words := map[word]int{}
	for i := range p.comparisons {
		c := &p.comparisons[i]
		if !isWord(c) {
			continue
		}
		w := word{c.attribute.Category, c.attribute.ID, strings.ToLower(c.value.String())}
		at, known := words[w]
		if !known {
			at, words[w], spellings = len(spellings), len(spellings), append(spellings, nil)
		}
		same := slices.IndexFunc(spellings[at], func(s spelling) bool { return s.text() == c.value.String() })
		if same < 0 {
			same, spellings[at] = len(spellings[at]), append(spellings[at], nil)
		}
		spellings[at][same] = append(spellings[at][same], c)
	}
	for _, ways := range spellings {
		if len(ways) > 1 {
			p.flagSpellings(ways)
		}
	}
}

func isWord(c *comparison) bool {
	t := c.value.DataType()
	return c.attribute != nil && (t == xacml.String || t == xacml.AnyURI) && t == c.attribute.DataType && isEquality(c.function)
}

func hasCapital(text string) bool { return strings.ToLower(text) != text }

// flagSpellings reports each rarer spelling once, or else the usual one. It passes
// over an element that has two, since that is how one allows for both.
func (p *pass) flagSpellings(ways []spelling) {
	slices.SortStableFunc(ways, func(a, b spelling) int { return len(b) - len(a) })
	spelt, twice := map[*node]int{}, map[*node]bool{}
	for i, way := range ways {
		for _, c := range way {
			if earlier, ok := spelt[c.node]; ok && earlier != i {
				twice[c.node] = true
			}
			spelt[c.node] = i
		}
	}
	flag := func(way, other spelling) bool {
		i := slices.IndexFunc(way, func(c *comparison) bool { return isExact(c.function) && !twice[c.node] })
		if i >= 0 {
			p.flagSpelling(way[i], other[0])
		}
		return i >= 0
	}
	flagged := false
	for _, way := range ways[1:] {
		flagged = flag(way, ways[0]) || flagged
	}
	if !flagged {
		flag(ways[0], ways[1])
	}
}

func (p *pass) flagSpelling(c, other *comparison) {
	f := p.flag(c, "The value of %s is %s here and %s elsewhere, and %s tells them apart.",
		p.name(*c.attribute), quote(c.value.String()), quote(other.value.String()), c.function)
	if f != nil {
		f.Related = []finding.Related{{Place: p.place(other.node).Within(*other.position), Role: "has the other spelling"}}
		f.Witnesses = p.contrast(c, []xacml.Value{*c.value}, []xacml.Value{*other.value})
	}
}
