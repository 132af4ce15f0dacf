package xacml

import (
	"errors"
	"regexp"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
)

// keptPatterns bounds the compiled patterns that came from requests.
const keptPatterns = 256

// compare is the predicates on single values that cannot fail.
func compare(family builtin.Family, args []Operand) bool {
	a, b := args[0].Value, args[1].Value
	switch family {
	case builtin.Equal:
		return a.Key() == b.Key()
	case builtin.EqualIgnoreCase:
		return strings.ToLower(a.text) == strings.ToLower(b.text) //nolint:staticcheck // the standard lowers, and does not fold
	case builtin.TimeInRange:
		return datum.TimeInRange(&a.detail.Datum, &b.detail.Datum, &args[2].Value.detail.Datum)
	case builtin.StartsWith:
		return strings.HasPrefix(b.text, a.text)
	case builtin.EndsWith:
		return strings.HasSuffix(b.text, a.text)
	case builtin.Contains:
		return strings.Contains(b.text, a.text)
	case builtin.X500Match:
		return datum.X500Match(a.Key(), b.Key())
	case builtin.RFC822Match:
		return datum.MailboxMatch(a.text, b.Key())
	}
	order, ordered := strings.Compare(a.text, b.text), true
	if a.dataType != String {
		order, ordered = datum.Compare(&a.detail.Datum, &b.detail.Datum)
	}
	switch {
	case !ordered:
		return false
	case order == 0:
		return family == builtin.GreaterOrEqual || family == builtin.LessOrEqual
	}
	return (order > 0) == (family == builtin.Greater || family == builtin.GreaterOrEqual)
}

func (e *Evaluator) regexpMatch(pattern, v Value) (Value, error) {
	compiled := e.patterns[pattern.text]
	if pattern.detail != nil && pattern.detail.pattern != nil {
		compiled = pattern.detail.pattern
	}
	if compiled == nil {
		var err error
		if compiled, err = xregexp.Compile(pattern.text); errors.Is(err, xregexp.ErrUnsupported) {
			return Value{}, beyondError{err}
		} else if err != nil {
			return Value{}, err
		}
		if e.patterns == nil || len(e.patterns) >= keptPatterns {
			e.patterns = map[string]*regexp.Regexp{}
		}
		e.patterns[pattern.text] = compiled
	}
	return BooleanValue(compiled.MatchString(v.text)), nil
}
