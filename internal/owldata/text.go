package owldata

// Strings, with a language or without, and URIs.

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/automata"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

func textType(iri string) *atom {
	a := &atom{space: plainTexts}
	switch s := space(iri); s {
	case plainTexts, uris:
		return &atom{space: s}
	case rdf.RDF + "langString":
		return a.require(func(v *value) bool { return v.Language != "" })
	}
	const ncName = `[\i-[:]][\c-[:]]*`
	name, standard := strings.CutPrefix(iri, rdf.XSD)
	pattern, ok := map[string]string{
		"string":           "",
		"normalizedString": `[^\t\n\r]*`,
		"token":            `(\S+( \S+)*)?`,
		"language":         `[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`,
		"NMTOKEN":          `\c+`,
		"Name":             `\i\c*`,
		"NCName":           ncName, "ID": ncName, "IDREF": ncName, "ENTITY": ncName,
	}[name]
	if !ok || !standard {
		return nil
	}
	if pattern != "" {
		if err := a.restrictPattern(pattern); err != nil {
			a.leaveOpen(err)
		}
	}
	return a.require(func(v *value) bool { return v.Language == "" })
}

// whitespace applies the rule that XML Schema gives a string datatype for its literals.
func whitespace(iri, text string) string {
	if iri == rdf.XSD+"string" || !strings.HasPrefix(iri, rdf.XSD) {
		return text
	}
	text = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ").Replace(text)
	if iri == rdf.XSD+"normalizedString" {
		return text
	}
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' }), " ")
}

func textValue(s space, text, language string) *value {
	v := newValue(s, text)
	v.Language, v.length = language, utf8.RuneCountInString(text)
	if s == plainTexts && language == "" {
		v.Datatype = rdf.XSD + "string"
	} else if s == plainTexts {
		v.Datatype = rdf.RDF + "langString"
	}
	return v
}

func (a *atom) restrictPattern(pattern string) error {
	l, err := automata.Facet(pattern)
	if err != nil {
		return err
	}
	a.patterns = append(a.patterns, l)
	a.tests = append(a.tests, func(v *value) truth {
		if v.matches != nil {
			return v.matches[l]
		}
		return truthOf(l.Has(v.Lexical))
	})
	return nil
}

// restrictLanguage applies the basic filtering of RFC 4647.
func (a *atom) restrictLanguage(wanted string) error {
	if wanted = strings.ToLower(wanted); wanted == "*" {
		a.require(func(v *value) bool { return v.Language != "" })
		return nil
	}
	if wanted == "" || strings.TrimLeft(wanted, "abcdefghijklmnopqrstuvwxyz0123456789-") != "" {
		return errors.New("it is not a basic language range")
	}
	a.languages = append(a.languages, wanted)
	a.require(func(v *value) bool { return strings.HasPrefix(v.Language+"-", wanted+"-") })
	return nil
}
