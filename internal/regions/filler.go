package regions

// What is asked of one value, in words: "is read or write", "is 18 to 64".

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/concepts"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An operator is a test's words, and its Op if a Test has one for it.
type operator struct {
	verb string
	op   Op
}

func operatorOf(op dl.Op, complement bool) operator {
	both := [...][2]operator{
		dl.OpEqual:     {{"is", opEqual}, {"is not", opUnequal}},
		dl.OpLess:      {{"is below", opLess}, {"is at least", opGreaterEqual}},
		dl.OpLessEqual: {{"is at most", opLessEqual}, {"is above", opGreater}},
		dl.OpMatches:   {{"matches", opMatches}, {"does not match", ""}},
		dl.OpPrefix:    {{"starts with", opPrefix}, {"does not start with", ""}},
		dl.OpSuffix:    {{"ends with", opSuffix}, {"does not end with", ""}},
		dl.OpContains:  {{"contains", opContains}, {"does not contain", ""}},
		dl.OpEqualFold: {{"is", opEqualFold}, {"is not", ""}},
		dl.OpTag:       {{"is from issuer", ""}, {"is not from issuer", ""}},
	}[op]
	if complement {
		return both[1]
	}
	return both[0]
}

// Words says what a filler asks of a value of a role, such as "is 18 to 64".
func Words(w *engine.World, role dl.Role, filler dl.Concept) string {
	return wording{World: w, role: role}.filler(filler)
}

func (w wording) filler(filler dl.Concept) string {
	switch s := w.Store; {
	case s.Kind(filler) == dl.KindTop:
		return "is anything"
	case s.Kind(filler) == dl.KindAnd && filler.Negated():
		return w.junction(disjuncts(s, filler), nil, " or ")
	}
	parts := conjuncts(w.Store, filler)
	if w.Store.Domain(w.role).Sort != dl.SortText && slices.ContainsFunc(parts, w.isBound) { // that it is not NaN goes without saying
		parts = slices.DeleteFunc(parts, func(c dl.Concept) bool { return concepts.IsPoint(w.Store, c.Not()) && w.argument(c) == "NaN" })
	}
	span, parts := w.span(parts)
	return w.junction(parts, span, " and ")
}

// junction adds fillers to some words. Tests with one verb share it.
func (w wording) junction(fillers []dl.Concept, texts []string, joint string) string {
	s := w.Store
	for len(fillers) > 0 {
		first := fillers[0]
		if s.Kind(first) != dl.KindTest {
			text := w.filler(first)
			if strings.Contains(text, " or ") || strings.Contains(text, " and ") {
				text = "(" + text + ")"
			}
			texts, fillers = append(texts, text), fillers[1:]
			continue
		}
		var alike, others []dl.Concept
		for _, f := range fillers {
			if s.Kind(f) == dl.KindTest && f.Negated() == first.Negated() && s.TestOf(f).Op == s.TestOf(first).Op {
				alike = append(alike, f)
			} else {
				others = append(others, f)
			}
		}
		texts, fillers = append(texts, w.tests(alike, joint)...), others
	}
	return strings.Join(texts, joint)
}

// tests words tests that have the same operator.
func (w wording) tests(alike []dl.Concept, joint string) (texts []string) {
	verb := operatorOf(w.Store.TestOf(alike[0]).Op, alike[0].Negated()).verb
	switch denied := strings.Contains(verb, " not"); {
	case !denied && !w.isBound(alike[0]):
		return []string{verb + " " + w.names(alike, joint)}
	case denied && joint == " and ":
		return []string{verb + " " + w.names(alike, " or ")}
	}
	for i := range alike {
		texts = append(texts, verb+" "+w.names(alike[i:i+1], joint))
	}
	return texts
}

func (w wording) isBound(filler dl.Concept) bool {
	return w.Store.Kind(filler) == dl.KindTest && (w.Store.TestOf(filler).Op == dl.OpLess || w.Store.TestOf(filler).Op == dl.OpLessEqual)
}

// span words the one lower and one upper bound among some conjuncts together, and returns the rest.
func (w wording) span(parts []dl.Concept) (texts []string, rest []dl.Concept) {
	var lower, upper []dl.Concept
	for _, c := range parts {
		switch {
		case !w.isBound(c):
			rest = append(rest, c)
		case c.Negated():
			lower = append(lower, c)
		default:
			upper = append(upper, c)
		}
	}
	if len(lower) != 1 || len(upper) != 1 {
		return nil, parts
	}
	from, to := w.argument(lower[0]), w.argument(upper[0])
	above, below := w.Store.TestOf(lower[0]).Op == dl.OpLessEqual, w.Store.TestOf(upper[0]).Op == dl.OpLess
	if a, _ := w.Vocabulary.AttributeOf(w.role); a.DataType == xacml.Integer {
		from, to, above, below = shifted(from, above, 1), shifted(to, below, -1), false, false
	}
	switch {
	case above || below:
		return []string{w.tests(lower, "")[0] + " and" + strings.TrimPrefix(w.tests(upper, "")[0], "is")}, rest
	case from == to:
		return []string{"is " + from}, rest
	}
	return []string{"is " + from + " to " + to}, rest
}

// shifted returns the integer next to a strict bound.
func shifted(bound string, strict bool, by int64) string {
	if n, ok := new(big.Int).SetString(bound, 10); ok && strict {
		return n.Add(n, big.NewInt(by)).String()
	}
	return bound
}

func (w wording) arguments(tests []dl.Concept) []string {
	texts := make([]string, len(tests))
	for i, test := range tests {
		texts[i] = w.argument(test)
	}
	return texts
}

// argument returns a test's constant, in quotes if it could be misread among the words.
func (w wording) argument(filler dl.Concept) string {
	test := w.Store.TestOf(filler)
	text := w.Vocabulary.Argument(w.role, test)
	switch {
	case strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) || r == '"' }):
		return strconv.Quote(text)
	case test.Op == dl.OpMatches || strings.ContainsAny(text, " ,;()") ||
		slices.Contains([]string{"", "and", "or", "not", "no", "only", "absent", "present", "anything"}, text):
		return `"` + text + `"`
	}
	return text
}
