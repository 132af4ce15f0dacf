package main

// Continue with domain ontologies, as in Table 4 of Kolovski, Hendler and Parsia,
// "Analyzing Web Access Control Policies", and GALEN beside Konclude.

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

// copies is how often the properties are repeated to find the cost of one.
const copies = 50

func (b *bench) ontology(file string) string { return filepath.Join(b.ontologies, file) }

// verifyContinue returns the call for CodeB with its values under the classes of an ontology, if one is named.
func (b *bench) verifyContinue(properties, ontology string) command {
	c := b.own("verify", b.codeB, properties)
	if ontology == "" {
		return c
	}
	return c.with("--with", b.fixture("links-"+ontology+".dl"), "--ontology", b.ontology(ontology+".owl"))
}

// expectVerdicts checks that a call gives the published verdicts on CodeB.
func (b *bench) expectVerdicts(c command) error {
	own, err := b.answers(c)
	if err != nil {
		return err
	}
	want, err := os.ReadFile(b.fixture("expected-verify-CodeB.tsv"))
	got := ""
	for _, p := range own.Properties {
		got += p.Name + "\t" + p.Verdict + "\n"
	}
	if err == nil && got != string(want) {
		return fmt.Errorf("the verdicts are not the expected ones:\n%s", got)
	}
	return err
}

func (b *bench) konclude(task string) command {
	return peer("Konclude", task, "-w", "2", "-i", b.ontology("galen.owx"))
}

func (b *bench) linkedToGalen() (contest, error) {
	ours := b.verifyContinue(b.fixture("properties.dl"), "galen")
	return contest{ours, b.konclude("consistency"), func(theirs []byte) error {
		if !bytes.Contains(theirs, []byte("is consistent")) {
			return errors.New("the answers differ: Konclude does not find GALEN consistent")
		}
		return b.expectVerdicts(ours)
	}}, needs(b.codeB != "" && b.ontologies != "", "Konclude")
}

func (b *bench) classifyGalen() (contest, error) {
	ours, theirs := b.own("ontology", "classify", b.ontology("galen.owl")), b.konclude("classification")
	return contest{ours, theirs, func([]byte) error {
		file := filepath.Join(b.work, "hierarchy.owx")
		_, err := b.output(theirs.with("-o", file))
		hierarchy, readErr := os.ReadFile(file)
		pairs, ownErr := b.output(ours.with("--format", "tsv"))
		if err := errors.Join(err, readErr, ownErr); err != nil {
			return err
		}
		return sameHierarchy(hierarchy, string(pairs))
	}}, needs(b.ontologies != "", "Konclude")
}

// sameHierarchy compares a hierarchy of satisfiable classes in OWL/XML with lines of all its pairs.
func sameHierarchy(owl []byte, tsv string) error {
	type axiom struct {
		Class []struct {
			IRI string `xml:",attr"`
		}
	}
	var hierarchy struct{ SubClassOf, EquivalentClasses []axiom }
	if err := xml.Unmarshal(owl, &hierarchy); err != nil {
		return err
	}
	parents := map[string][]string{}
	for i, a := range append(hierarchy.SubClassOf, hierarchy.EquivalentClasses...) {
		for j, c := range a.Class {
			if j+1 < len(a.Class) || i >= len(hierarchy.SubClassOf) { // equivalent classes are a ring
				parents[c.IRI] = append(parents[c.IRI], a.Class[(j+1)%len(a.Class)].IRI)
			}
		}
	}
	ours, theirs := map[string]bool{}, map[string]bool{}
	for line := range strings.Lines(tsv) {
		ours[strings.TrimSuffix(line, "\n")] = true
	}
	for class := range parents {
		for todo := []string{class}; len(todo) > 0; todo = todo[1:] {
			for _, parent := range parents[todo[0]] {
				if pair := class + "\t" + parent; !theirs[pair] && parent != class && parent != "http://www.w3.org/2002/07/owl#Thing" {
					theirs[pair], todo = true, append(todo, parent)
				}
			}
		}
	}
	if !maps.Equal(ours, theirs) {
		return fmt.Errorf("the answers differ: Konclude has %d subsumptions, and reasoner %d, or others", len(theirs), len(ours))
	}
	return nil
}

func (b *bench) domainOntologies() {
	b.table("Continue with a domain ontology", []string{"Job", "Classify", "Load", "Each property", "Target", ""}, func() {
		b.row("properties with no ontology", func() ([]string, error) { return b.domainOntology("") })
		for _, name := range []string{"koala", "univ-bench", "tambis", "galen"} {
			b.row("properties with "+name, func() ([]string, error) { return b.domainOntology(name) })
		}
	})
}

func (b *bench) domainOntology(name string) ([]string, error) {
	if err := needs(b.codeB != "" && (name == "" || b.ontologies != "")); err != nil {
		return nil, err
	}
	many, count, err := b.repeatedProperties()
	if err != nil {
		return nil, err
	}
	commands := []command{b.verifyContinue(b.fixture("assumptions.dl"), name), b.verifyContinue(many, name)}
	if name != "" {
		commands = append(commands, b.own("ontology", "classify", b.ontology(name+".owl")))
	}
	costs, err := b.race(commands...)
	if err != nil {
		return nil, err
	}
	classify, each := "", (costs[1].time-costs[0].time)/time.Duration(count)
	if name != "" {
		classify = duration(costs[2].time)
	}
	cells := []string{classify, duration(costs[0].time), duration(each), "1 ms", verdict(each < time.Millisecond)}
	return cells, b.expectVerdicts(b.verifyContinue(b.fixture("properties.dl"), name))
}

// repeatedProperties writes a file with copies of Continue's properties, and returns how many there are.
func (b *bench) repeatedProperties() (path string, count int, err error) {
	text, err := os.ReadFile(b.fixture("properties.dl"))
	assumptions, otherErr := os.ReadFile(b.fixture("assumptions.dl"))
	if err := errors.Join(err, otherErr); err != nil {
		return "", 0, err
	}
	keyword := regexp.MustCompile(`(?m)^property `)
	starts := keyword.FindAllIndex(text, -1)
	if starts == nil {
		return "", 0, errors.New("properties.dl has no property")
	}
	all := bytes.Clone(text[:starts[0][0]])
	for i := range copies {
		all = append(all, keyword.ReplaceAll(text[starts[0][0]:], fmt.Appendf(nil, "property copy%d-", i))...)
	}
	path = filepath.Join(b.work, "properties.dl")
	err = errors.Join(os.WriteFile(path, all, 0o600), os.WriteFile(filepath.Join(b.work, "assumptions.dl"), assumptions, 0o600))
	return path, copies * len(starts), err
}
