package owldata_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/owldata"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

func iri(name string) string {
	prefix, local, ok := strings.Cut(name, ":")
	if !ok {
		return rdf.XSD + name
	}
	return map[string]string{"owl": rdf.OWL, "rdf": rdf.RDF, "my": "urn:my:"}[prefix] + local
}

// read makes a conjunction from "TYPE FACET=VALUE …" and "TYPE{VALUE,…}", joined by " & " and each with an optional "!".
func read(s *dl.Store, text string) (conjuncts []dl.Concept) {
	for part := range strings.SplitSeq(text, " & ") {
		part, negated := strings.CutPrefix(part, "!")
		var c dl.Concept
		if name, members, ok := strings.Cut(part, "{"); ok && !strings.Contains(name, "=") {
			var literals []dl.Concept
			for member := range strings.SplitSeq(strings.TrimSuffix(members, "}"), ",") {
				lexical, language, _ := strings.Cut(member, "@")
				literals = append(literals, s.Literal(dl.Literal{Lexical: lexical, Datatype: iri(name), Language: language}))
			}
			c = s.Or(literals...)
		} else {
			words := strings.Fields(part)
			d := dl.Datatype{IRI: iri(words[0])}
			for _, word := range words[1:] {
				facet, lexical, _ := strings.Cut(word, "=")
				d.Facets = append(d.Facets, dl.Facet{IRI: iri(facet), Value: dl.Literal{Lexical: lexical, Datatype: iri("string")}})
			}
			c = s.Datatype(d)
		}
		if negated {
			c = c.Not()
		}
		conjuncts = append(conjuncts, c)
	}
	return conjuncts
}

// distinctValues asks for n different values of one range.
func distinctValues(t *testing.T, text string, n int) ([]dl.Literal, bool, error) {
	s := dl.NewStore()
	var pairs [][2]int
	for i := range n {
		for j := range i {
			pairs = append(pairs, [2]int{i, j})
		}
	}
	return owldata.New(s).Solve(t.Context(), slices.Repeat([][]dl.Concept{read(s, text)}, n), pairs)
}

func TestSizes(t *testing.T) {
	const many = -1
	for text, size := range map[string]int{
		"byte":               256,
		"byte & unsignedInt": 128,
		"nonNegativeInteger & nonPositiveInteger":                         1,
		"unsignedLong & !long & integer maxExclusive=9223372036854775811": 3,
		"integer minExclusive=1 maxExclusive=2":                           0,
		"decimal minExclusive=1 maxExclusive=1.0000001":                   many,
		"decimal minInclusive=1/3 maxInclusive=1/3":                       0,
		"owl:rational minInclusive=1/3 maxInclusive=01/03":                1,
		"owl:rational minExclusive=-0.01 maxExclusive=0 & !decimal":       many,
		"owl:real minExclusive=0 maxExclusive=0.01 & !owl:rational":       many,
		"owl:real minInclusive=2 maxInclusive=2 & !owl:rational":          0,
		"decimal{1.0,01,+1.00,0.5} & owl:rational{1/2,2/2}":               2,
		"integer & double":       0,
		"float & double":         0,
		"float{-INF} & owl:real": 0,
		"float minExclusive=0 maxExclusive=1.401298464324817e-45":             0,
		"float minInclusive=0 maxInclusive=-0":                                2,
		"double minExclusive=-0 maxInclusive=1e-323":                          2,
		"float minInclusive=16777216 maxInclusive=16777220":                   3,
		"float minInclusive=3.4028235e38":                                     2,
		"double & !double minInclusive=-INF":                                  1,
		"double maxInclusive=NaN":                                             0,
		"float{0,-0,0.0,NaN,1e39,INF}":                                        4,
		"boolean":                                                             2,
		"boolean & !boolean{1}":                                               1,
		"string length=0":                                                     1,
		"string minLength=3 maxLength=2":                                      0,
		"string pattern=[ab]+ maxLength=3":                                    14,
		"string pattern=[ab]* maxLength=2 & !string pattern=a.* & !string{b}": 3,
		"string maxLength=2147483647":                                         many,
		"string minLength=2000000 & integer":                                  0,
		"NCName & !Name":                                                      0,
		"language & !token":                                                   0,
		"Name & !NCName & string length=1":                                    1,
		"token{ a  b ,a b} & string{a b}":                                     1,
		"string & anyURI":                                                     0,
		"anyURI pattern=urn:[0-9]":                                            10,
		"rdf:PlainLiteral length=0":                                           many,
		"rdf:PlainLiteral & !string & !rdf:langString":                        0,
		"rdf:PlainLiteral rdf:langRange=en-GB & !rdf:PlainLiteral rdf:langRange=EN":   0,
		"rdf:PlainLiteral rdf:langRange=en & !rdf:PlainLiteral rdf:langRange=en-GB":   many,
		"rdf:langString{a@en,a@EN,a@eng,a@en-US} & rdf:PlainLiteral rdf:langRange=en": 2,
		"hexBinary maxLength=1":                              257,
		"hexBinary{0a,0A} & hexBinary length=1":              1,
		"hexBinary & base64Binary":                           0,
		"base64Binary{QQ==,QUI=} & base64Binary minLength=2": 1,
		"dateTime{2020-01-01T12:00:00Z,2020-01-01T13:00:00+01:00,2020-01-01T12:00:00.0-00:00}":          2,
		"dateTime minInclusive=2020-01-01T12:00:00 maxInclusive=2020-01-01T12:00:00":                    1,
		"dateTime minExclusive=2020-01-01T12:00:00Z maxExclusive=2020-01-01T12:00:00.001Z":              many,
		"dateTime minInclusive=2020-01-01T00:00:00Z maxInclusive=2020-01-02T04:00:00Z & !dateTimeStamp": 0,
		"dateTime minInclusive=2020-01-01T00:00:00Z maxInclusive=2020-01-02T04:00:01Z & !dateTimeStamp": many,
		"date minInclusive=2020-02-28 maxInclusive=2020-02-29":                                          2,
		"date minInclusive=2020-02-28Z maxInclusive=2020-02-28Z":                                        1,
		"date & dateTime":                                  0,
		"time maxInclusive=00:00:00":                       1,
		"time maxInclusive=00:00:00+14:00":                 1,
		"time minExclusive=23:59:59.9-14:00":               many,
		"duration{P1Y,P12M,P1D,PT24H,-P0D,PT0S,P1Y1DT1M}":  4,
		"dayTimeDuration & yearMonthDuration":              1,
		"gYear{2020,2020Z,2020+00:00}":                     2,
		"gMonthDay{--02-29} & gMonthDay":                   1,
		"gDay":                                             many,
		"rdf:XMLLiteral{<a b='1'/>,<a  b=\"1\"></a>,<b/>}": 2,
		"!owl:real & !rdf:PlainLiteral":                    many,
		"my:code & !integer":                               many,
		"my:code & integer & string":                       0,
		"integer totalDigits=2 & string":                   0,
	} {
		if size == many {
			_, ok, err := distinctValues(t, text, 40)
			assert.True(t, ok, "%s: %v", text, err)
			continue
		}
		values, ok, err := distinctValues(t, text, size)
		assert.True(t, ok, "%s has %d values: %v", text, size, err)
		assert.Len(t, values, size)
		values, ok, err = distinctValues(t, text, size+1)
		assert.NoError(t, err, text)
		assert.False(t, ok, "%s has only %d values: %v", text, size, values)
	}
}

func TestAnInstantHasAValueInEachZone(t *testing.T) {
	const text = "dateTime minInclusive=2020-01-01T12:00:00Z maxInclusive=2020-01-01T13:00:00+01:00 & !dateTime{2020-01-01T12:00:00Z}"
	values, ok, err := distinctValues(t, text, 2)
	require.NoError(t, err)
	require.True(t, ok)
	assert.ElementsMatch(t, []string{"2020-01-01T12:01:00+00:01", "2020-01-01T11:59:00-00:01"}, []string{values[0].Lexical, values[1].Lexical})
}

func TestWhatIsNotUnderstoodIsUnknown(t *testing.T) {
	for text, want := range map[string]string{
		"integer{abc}":               `"abc" is not a valid xsd:integer`,
		"byte{128}":                  `"128" is not a valid xsd:byte`,
		"integer totalDigits=2":      "the facet xsd:totalDigits on xsd:integer is not decided",
		"integer minInclusive=soon":  "the facet xsd:minInclusive on xsd:integer is not decided",
		"duration minInclusive=P1D":  "the facet xsd:minInclusive on xsd:duration is not decided",
		"string pattern=(":           "the facet xsd:pattern on xsd:string is not decided",
		"string minLength=2000000":   "longer than the limit",
		"hexBinary minLength=200000": "longer than the limit",
		"Integer":                    "xsd:Integer is not a datatype of OWL 2",
		"my:code & integer":          "the values of the datatype <urn:my:code> are not known",
		"my:code{1} & my:code{01}":   "the values of the datatype <urn:my:code> are not known",
	} {
		_, ok, err := distinctValues(t, text, 1)
		assert.False(t, ok, text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestNoTimeIsNoAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := dl.NewStore()
	_, ok, err := owldata.New(s).Solve(ctx, [][]dl.Concept{read(s, "byte")}, nil)
	assert.False(t, ok)
	assert.ErrorIs(t, err, context.Canceled)
}

func FuzzLiteral(f *testing.F) {
	names := strings.Fields("integer owl:rational float boolean token anyURI hexBinary base64Binary dateTime date time duration gYear gDay rdf:XMLLiteral")
	for i, seed := range strings.Fields("1 1/3 1e3 1 a a 0a QQ== 2020-01-01T24:00:00+14:00 2020-01-01 10:00:00.5 -P1YT1S 2020Z ---01 <a/>") {
		f.Add(uint8(i), seed)
	}
	f.Fuzz(func(t *testing.T, kind uint8, lexical string) {
		s := dl.NewStore()
		solver, c := owldata.New(s), s.Literal(dl.Literal{Lexical: lexical, Datatype: iri(names[int(kind)%len(names)])})
		values, ok, _ := solver.Solve(t.Context(), [][]dl.Concept{{c}}, nil)
		if require.Equal(t, solver.Fault(c) == nil, ok); ok {
			_, ok, _ = solver.Solve(t.Context(), [][]dl.Concept{{c, s.Literal(values[0])}}, nil)
			require.True(t, ok, "%v is the same value", values[0])
		}
	})
}
