package builtin

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
)

// A row is the functions of one family. In its name and signature, T stands for
// each of the types. In a signature "[x]" is a bag of x, "..." after the last
// parameter is any number more, and the result comes last.
type row struct {
	name      string
	family    Family
	types     string
	signature string
	versions  string // of the standard's identifiers; "" is that of T
}

const (
	equatable = "string boolean integer double time date dateTime dayTimeDuration yearMonthDuration anyURI hexBinary base64Binary rfc822Name x500Name"
	bagged    = equatable + " ipAddress dnsName"
	ordered   = "string integer double time date dateTime"
	numeric   = "integer double"
	textual   = "string anyURI"
	converted = "boolean integer double time date dateTime dayTimeDuration yearMonthDuration anyURI rfc822Name x500Name ipAddress dnsName"
)

var table = [...]row{
	{"T-equal", Equal, equatable, "T T boolean", ""},
	{"T-equal-ignore-case", EqualIgnoreCase, "string", "T T boolean", "3.0"},
	{"T-greater-than", Greater, ordered, "T T boolean", "1.0"},
	{"T-greater-than-or-equal", GreaterOrEqual, ordered, "T T boolean", "1.0"},
	{"T-less-than", Less, ordered, "T T boolean", "1.0"},
	{"T-less-than-or-equal", LessOrEqual, ordered, "T T boolean", "1.0"},
	{"T-in-range", TimeInRange, "time", "T T T boolean", "2.0"},
	{"T-starts-with", StartsWith, textual, "string T boolean", "3.0"},
	{"T-ends-with", EndsWith, textual, "string T boolean", "3.0"},
	{"T-contains", Contains, textual, "string T boolean", "3.0"},
	{"T-regexp-match", RegexpMatch, "string", "string T boolean", "1.0"},
	{"T-regexp-match", RegexpMatch, "anyURI ipAddress dnsName rfc822Name x500Name", "string T boolean", "2.0"},
	{"regexp-T-match", RegexpMatch, "string", "string T boolean", "1.0"},
	{"T-match", X500Match, "x500Name", "T T boolean", "1.0"},
	{"T-match", RFC822Match, "rfc822Name", "string T boolean", "1.0"},

	{"and", And, "boolean", "T... T", "1.0"},
	{"or", Or, "boolean", "T... T", "1.0"},
	{"n-of", NOf, "boolean", "integer T... T", "1.0"},
	{"not", Not, "boolean", "T T", "1.0"},

	{"T-one-and-only", OneAndOnly, bagged, "[T] T", ""},
	{"T-bag-size", BagSize, bagged, "[T] integer", ""},
	{"T-is-in", IsIn, bagged, "T [T] boolean", ""},
	{"T-bag", Bag, bagged, "T... [T]", ""},
	{"T-intersection", Intersection, equatable, "[T] [T] [T]", ""},
	{"T-union", Union, equatable, "[T] [T] [T]... [T]", ""},
	{"T-at-least-one-member-of", AtLeastOneMemberOf, equatable, "[T] [T] boolean", ""},
	{"T-subset", Subset, equatable, "[T] [T] boolean", ""},
	{"T-set-equals", SetEquals, equatable, "[T] [T] boolean", ""},

	// The parameters of these depend on the function that they are given.
	{"any-of", AnyOf, "boolean", "T", "3.0 1.0"},
	{"all-of", AllOf, "boolean", "T", "3.0 1.0"},
	{"any-of-any", AnyOfAny, "boolean", "T", "3.0 1.0"},
	{"all-of-any", AllOfAny, "boolean", "T", "1.0 3.0"},
	{"any-of-all", AnyOfAll, "boolean", "T", "1.0 3.0"},
	{"all-of-all", AllOfAll, "boolean", "T", "1.0 3.0"},
	{"map", Map, "boolean", "[T]", "3.0 1.0"},

	{"T-add", Add, numeric, "T T T... T", "1.0"},
	{"T-subtract", Subtract, numeric, "T T T", "1.0"},
	{"T-multiply", Multiply, numeric, "T T T... T", "1.0"},
	{"T-divide", Divide, numeric, "T T T", "1.0"},
	{"T-mod", Mod, "integer", "T T T", "1.0"},
	{"T-abs", Abs, numeric, "T T", "1.0"},
	{"round", Round, "double", "T T", "1.0"},
	{"floor", Floor, "double", "T T", "1.0"},
	{"T-to-integer", ToInteger, "double", "T integer", "1.0"},
	{"T-to-double", ToDouble, "integer", "T double", "1.0"},
	{"T-add-dayTimeDuration", AddDuration, "dateTime", "T dayTimeDuration T", "3.0 1.0"},
	{"T-add-yearMonthDuration", AddDuration, "dateTime date", "T yearMonthDuration T", "3.0 1.0"},
	{"T-subtract-dayTimeDuration", SubtractDuration, "dateTime", "T dayTimeDuration T", "3.0 1.0"},
	{"T-subtract-yearMonthDuration", SubtractDuration, "dateTime date", "T yearMonthDuration T", "3.0 1.0"},

	{"T-normalize-space", NormalizeSpace, "string", "T T", "1.0"},
	{"T-normalize-to-lower-case", LowerCase, "string", "T T", "1.0"},
	{"T-concatenate", Concatenate, "string", "T T T... T", "2.0"},
	{"uri-string-concatenate", Concatenate, "anyURI", "T string string... T", "2.0"},
	{"url-string-concatenate", Concatenate, "anyURI", "T string string... T", "2.0"},
	{"T-substring", Substring, textual, "T integer integer string", "3.0"},
	{"T-from-string", FromString, converted, "string T", "3.0"},
	{"string-from-T", ToString, converted, "T string", "3.0"},

	// Before 3.0 these take a string.
	{"xpath-node-count", XPathNodeCount, "xpathExpression", "T integer", "3.0 1.0"},
	{"xpath-node-equal", XPathNodeEqual, "xpathExpression", "T T boolean", "3.0 1.0"},
	{"xpath-node-match", XPathNodeMatch, "xpathExpression", "T T boolean", "3.0 1.0"},
}

// nameFor returns the name of the row's function for one type.
func (r *row) nameFor(typ string) string {
	if rest, ok := strings.CutPrefix(r.name, "T-"); ok {
		return typ + "-" + rest
	}
	return strings.Replace(r.name, "-T", "-"+typ, 1)
}

// spec returns the row's function for one type; Vendor leaves T open.
func (r *row) spec(name string, operand datum.Kind) *Spec {
	s := &Spec{Name: name, Family: r.family, Operand: operand, Versions: strings.Fields(r.versions)}
	if r.versions == "" {
		switch operand {
		case datum.DayTimeDuration, datum.YearMonthDuration:
			s.Versions = []string{"3.0", "1.0"}
		case datum.IPAddress, datum.DNSName:
			s.Versions = []string{"2.0"}
		default:
			s.Versions = []string{"1.0"}
		}
	}
	for word := range strings.FieldsSeq(r.signature) {
		word, more := strings.CutSuffix(word, "...")
		s.Variadic = s.Variadic || more
		t := Type{Kind: operand, Bag: word[0] == '['}
		if word = strings.Trim(word, "[]"); word != "T" {
			t.Kind = datum.KindNamed(word)
		}
		s.Params = append(s.Params, t)
	}
	last := len(s.Params) - 1
	s.Params, s.Result = s.Params[:last], s.Params[last]
	return s
}
