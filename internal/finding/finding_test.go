package finding

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// flagged returns a finding for each rule that is written "id=value!". The others are "id=value".
func flagged(file, rules string) (findings []Finding) {
	kind := &Kind{Code: "code"}
	p := &xacml.Policy{Element: xacml.Element{ID: "p"}}
	places := NewPlaces(p)
	words := strings.Fields(rules)
	for i, word := range words {
		id, value, _ := strings.Cut(strings.TrimSuffix(word, "!"), "=")
		p.Rules = append(p.Rules, &xacml.Rule{
			Element:   xacml.Element{ID: id, Position: xacml.Position{File: file, Line: i + 1}},
			Condition: &xacml.Expr{Value: xacml.StringValue(value)},
		})
	}
	for i, word := range words {
		if strings.HasSuffix(word, "!") {
			findings = append(findings, kind.At(places.Rule(p.Rules[i]), "", word))
		}
	}
	return findings
}

func TestNew(t *testing.T) {
	for name, c := range map[string]struct{ old, now, added string }{
		"moved":             {"a=1! b=2", "c=3 b=2 a=1!", ""},
		"edited":            {"a=1!", "a=2!", ""},
		"renumbered":        {"a=1! b=2", "a=0! b=1! c=2", "a=0!"},
		"another":           {"a=1! b=2", "a=1 b=2!", "b=2!"},
		"ids repeat":        {"a=1! a=2", "a=1 a=2!", "a=2!"},
		"ids come to":       {"a=1!", "a=2! a=1!", "a=2!"},
		"an identical copy": {"a=1!", "a=1! a=1!", "a=1!"},
	} {
		var added []string
		for _, f := range New(flagged("old.xml", c.old), flagged("new.xml", c.now)) {
			added = append(added, f.Message)
		}
		assert.Equal(t, c.added, strings.Join(added, " "), name)
	}
}

func TestDistinct(t *testing.T) {
	texts := Distinct(append(flagged("a.xml", "a=1! a=1! a=1!"), flagged("b.xml", "a=1! a=1!")...))
	for i, text := range texts {
		assert.NotContains(t, texts[:i], text)
	}
	assert.Equal(t, Distinct(flagged("a.xml", "a=1!")), Distinct(flagged("a.xml", "b=2 a=3!")))
	assert.Equal(t, texts[3:], Distinct(flagged("b.xml", "a=1! a=1!")), "mending one file leaves those of another")
}

func TestLevelAsText(t *testing.T) {
	var l Level
	require.NoError(t, l.UnmarshalText([]byte("warning")))
	assert.Equal(t, Warning, l)
	assert.ErrorContains(t, l.UnmarshalText([]byte("fatal")), "off, note, warning, error")
}
