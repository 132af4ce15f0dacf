package lint

// XACML's regexp-match is XPath's fn:matches, which finds a pattern anywhere in a
// string. A pattern seems to match only the strings that it matches as a whole, and
// automata find one that it matches besides.

import (
	"context"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/automata"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A surprise is a string that a pattern matches, though not as a whole.
type surprise struct {
	text  string
	found bool
	err   error
}

func checkPatterns(p *pass) {
	surprises := map[string]surprise{}
	for i := range p.comparisons {
		c := &p.comparisons[i]
		if c.function.Family() != builtin.RegexpMatch || !c.isFirst || p.ctx.Err() != nil {
			continue
		}
		pattern := c.value.String()
		s, known := surprises[pattern]
		if !known && isLoose(pattern) && placeholderIn(pattern, true) == "" {
			s = findSurprise(p.ctx, pattern)
			surprises[pattern] = s
		}
		if s.err != nil {
			p.unanswered(p.place(c.node), source.Errorf(*c.position, "%v", s.err))
		} else if s.found {
			p.flagPattern(c, s.text)
		}
	}
}

func (p *pass) flagPattern(c *comparison, text string) {
	f := p.flag(c, "The pattern %s is not anchored, so it also matches %s.", quote(c.value.String()), quote(text))
	if f == nil || c.attribute == nil {
		return
	}
	matched, err := xacml.ParseValue(c.attribute.DataType, text)
	other, otherErr := xacml.ParseValue(c.attribute.DataType, "other")
	if err == nil && otherErr == nil {
		f.Witnesses = p.contrast(c, []xacml.Value{matched}, []xacml.Value{other})
	}
}

// anchors says, for each set of ends, whether some way through a pattern is tied to just those.
type anchors [bothEnds + 1]bool

const (
	noEnd = iota
	startOnly
	endOnly
	bothEnds
)

// isLoose takes one anchor to show that a prefix or a suffix is meant. It does not
// where an alternative has none, or in ^a|b$.
func isLoose(pattern string) bool {
	if strings.HasPrefix(pattern, "^") && !strings.Contains(pattern, "|") {
		return false
	}
	re, err := xregexp.Parse(pattern)
	if err != nil {
		return false // the loader has said why
	}
	ways := anchorsOf(re)
	return ways[noEnd] || ways[startOnly] && ways[endOnly] && strings.HasPrefix(pattern, "^") && strings.HasSuffix(pattern, "$")
}

func anchorsOf(re *syntax.Regexp) (ways anchors) {
	switch re.Op {
	case syntax.OpBeginText:
		ways[startOnly] = true
	case syntax.OpEndText:
		ways[endOnly] = true
	case syntax.OpAlternate:
		for _, sub := range re.Sub {
			for ends, some := range anchorsOf(sub) {
				ways[ends] = ways[ends] || some
			}
		}
	case syntax.OpConcat, syntax.OpCapture, syntax.OpPlus:
		ways[noEnd] = true
		for _, sub := range re.Sub {
			ways = ways.then(anchorsOf(sub))
		}
	default:
		ways[noEnd] = true
	}
	return ways
}

func (a anchors) then(b anchors) (ways anchors) {
	for i := range a {
		for j := range b {
			ways[i|j] = ways[i|j] || a[i] && b[j]
		}
	}
	return ways
}

// findSurprise leaves out line ends, which only ".*" fails to match. It prefers a
// whole match with something obvious put before or after it.
func findSurprise(ctx context.Context, pattern string) surprise {
	var languages [3]*automata.Language
	for i, text := range [...]string{pattern, "^(?:" + pattern + ")$", `[\n\r]`} {
		var err error
		if languages[i], err = automata.Pattern(text); err != nil {
			return surprise{err: err}
		}
	}
	var budget automata.Budget
	query := automata.Query{In: languages[:1], Out: languages[1:]}
	if whole, found, _ := budget.Find(ctx, automata.Query{In: languages[1:2], Out: languages[2:]}); found {
		if languages[1].Has(pattern) {
			whole = pattern // as with index.jsp
		}
		obvious := []string{"not-" + whole, whole + "-not"}
		if i := slices.IndexFunc(obvious, query.Has); i >= 0 {
			return surprise{text: obvious[i], found: true}
		}
	}
	text, found, err := budget.Find(ctx, query)
	return surprise{text, found, err}
}
