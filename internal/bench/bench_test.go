package main

import (
	"encoding/json"
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestADifferenceFromZ3IsAnError(t *testing.T) {
	var own answers
	require.NoError(t, json.Unmarshal([]byte(`{"rules": 2, "redundant": [{"file": "p.xml", "line": 3, "column": 1}],
		"properties": [{"name": "a", "verdict": "holds"}], "changes": [{"from": "Deny", "to": "Permit"}]}`), &own))
	z3 := []string{
		"rule p.xml:3:1 is needed", "unsat", "rule p.xml:9:1 is needed", "sat", "property a fails", "unsat",
		"Deny changes to Permit", "sat", "Permit changes to Deny", "unsat",
	}
	check := func(lines []string) error { return own.agreeWithZ3([]byte(strings.Join(lines, "\n"))) }
	require.NoError(t, check(z3))
	require.ErrorContains(t, check(z3[:2]), "has not answered")
	for i := 1; i < len(z3); i += 2 {
		answer := z3[i]
		z3[i] = strings.TrimPrefix("un"+answer, "unun")
		require.ErrorContains(t, check(z3), z3[i-1])
		z3[i] = answer
	}
}

func TestHierarchiesAreComparedAsAllTheirPairs(t *testing.T) {
	owl := []byte(`<Ontology><SubClassOf><Class IRI="a"/><Class IRI="b"/></SubClassOf>
		<EquivalentClasses><Class IRI="b"/><Class IRI="c"/></EquivalentClasses></Ontology>`)
	require.NoError(t, sameHierarchy(owl, "a\tb\na\tc\nb\tc\nc\tb\n"))
	require.Error(t, sameHierarchy(owl, "a\tb\nb\tc\nc\tb\n"))
}

func TestRowsAreSelectedSkippedOrFailed(t *testing.T) {
	var out strings.Builder
	b := &bench{ctx: t.Context(), out: &out, rows: regexp.MustCompile("row")}
	b.table("Title", []string{"Job", "Time"}, func() {
		b.row("other", func() ([]string, error) { return []string{"2 s"}, nil })
		b.row("row 1", func() ([]string, error) { return nil, needs(true, "no-such-peer") })
		b.row("row 2", func() ([]string, error) { return []string{"1 s"}, nil })
		b.row("row 3", func() ([]string, error) { return []string{"3 s"}, errors.New("the answers differ") })
	})
	require.Equal(t, "### Title\n\n| Job | Time |\n| --- | --- |\n| row 2 | 1 s |\n\nSkipped \"row 1\": no-such-peer is not installed.\n\n", out.String())
	require.EqualError(t, errors.Join(b.faults...), "row 3: the answers differ")
}
