package owldata

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/automata"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

// A space is the values of a primitive datatype, and is named by its IRI. No
// two spaces share a value.
type space string

const (
	reals        space = rdf.OWL + "real"
	floats       space = rdf.XSD + "float"
	doubles      space = rdf.XSD + "double"
	plainTexts   space = rdf.RDF + "PlainLiteral"
	uris         space = rdf.XSD + "anyURI"
	booleans     space = rdf.XSD + "boolean"
	hexBinary    space = rdf.XSD + "hexBinary"
	base64Binary space = rdf.XSD + "base64Binary"
	dateTimes    space = rdf.XSD + "dateTime"
	dates        space = rdf.XSD + "date"
	times        space = rdf.XSD + "time"
	durations    space = rdf.XSD + "duration"
	markup       space = rdf.RDF + "XMLLiteral"
	// unnamed holds the values that no datatype but rdfs:Literal has.
	unnamed space = "urn:x-reasoner:other"
)

// A value is a member of a space. Two are the same exactly when their literals are.
type value struct {
	dl.Literal
	space space
	// place is where the value lies, if its space is ordered.
	place *big.Rat
	// length counts characters or bytes.
	length int
	// zoned tells an instant with a time zone.
	zoned bool
	// A duration is some months, and some seconds.
	hasMonths, hasSeconds bool
	// A text that is not chosen yet has matches, which are unknown for a pattern not in it.
	matches map[*automata.Language]truth
}

func newValue(s space, lexical string) *value {
	return &value{Literal: dl.Literal{Lexical: lexical, Datatype: string(s)}, space: s}
}

// parseIn reads a text as a value of a space.
func parseIn(s space, text string) (*value, error) {
	if s == plainTexts {
		return textValue(s, text, ""), nil
	}
	if s == markup {
		return parseMarkup(text)
	}
	if text = datum.Trim(text); len(text) > datum.MaxNumeral && s != uris && s != hexBinary && s != base64Binary {
		return nil, fmt.Errorf("it is past the limit of %d characters", datum.MaxNumeral)
	}
	switch s {
	case reals:
		return parseNumber(text)
	case floats, doubles:
		return parseFloat(s, text)
	case uris:
		return textValue(s, text, ""), nil
	case booleans:
		return parseBoolean(text)
	case hexBinary, base64Binary:
		return parseBinary(s, text)
	case dateTimes, dates, times:
		return parseInstant(s, text)
	case durations:
		return parseDuration(text)
	}
	return parseCalendar(s, text)
}

// parse returns the value of a literal of a standard datatype.
func (s *Solver) parse(l dl.Literal) (*value, error) {
	if l.Language != "" || l.Datatype == "" {
		return textValue(plainTexts, l.Lexical, strings.ToLower(l.Language)), nil
	}
	datatype := s.datatype(l.Datatype)
	if datatype.space == "" {
		return nil, fmt.Errorf("%s has no literals that are understood", abbreviate(l.Datatype))
	}
	text := l.Lexical
	if datatype.space == plainTexts {
		text = whitespace(l.Datatype, text)
	}
	v, err := parseIn(datatype.space, text)
	if err != nil || datatype.holds(v) != yes {
		return nil, fmt.Errorf("%s is not a valid %s", datum.Quote(l.Lexical), abbreviate(l.Datatype))
	}
	return v, nil
}

var errForm = errors.New("the text does not have the form of the datatype")

func abbreviate(iri string) string {
	for prefix, namespace := range map[string]string{"xsd:": rdf.XSD, "rdf:": rdf.RDF, "rdfs:": rdf.RDFS, "owl:": rdf.OWL} {
		if local, ok := strings.CutPrefix(iri, namespace); ok {
			return prefix + local
		}
	}
	return "<" + iri + ">"
}
