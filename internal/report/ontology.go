package report

// The answers of the ontology commands.

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/owlask"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// WriteOntologyCheck writes whether an ontology is consistent, and its empty classes.
func WriteOntologyCheck(w io.Writer, c owlask.Check) error {
	var b strings.Builder
	switch c.Verdict {
	case owlask.Consistent:
		fmt.Fprintf(&b, "consistent (%s, %s)\n", ontologyCount(c.Classes, "class", "classes"), ontologyCount(c.Axioms, "axiom", "axioms"))
	case owlask.Inconsistent:
		b.WriteString("inconsistent\n")
		if len(c.Because) > 0 {
			b.WriteString("These axioms cannot all be true:\n")
		}
		writeExplanation(&b, "  ", c.Explanation)
		if !c.Minimal {
			b.WriteString("There was no time to find a minimal set of axioms; raise --detail-timeout.\n")
		}
	default:
		fmt.Fprintf(&b, "unknown: %s\n", c.Reason)
	}
	if n := len(c.Unsatisfiable); n > 0 {
		fmt.Fprintf(&b, "%s can have no members:\n", ontologyCount(n, "class", "classes"))
	}
	for _, class := range c.Unsatisfiable {
		fmt.Fprintf(&b, "  %s\n", source.Printable(class.IRI))
		writeExplanation(&b, "    ", class.Explanation)
		if len(class.Because) > 0 && !class.Minimal {
			b.WriteString("    Fewer may be enough; raise --detail-timeout.\n")
		}
	}
	if n := len(c.Undecided); n > 0 && c.Verdict == owlask.Consistent {
		fmt.Fprintf(&b, "For %s it is unknown whether there can be members; 'reasoner ontology classify' tries for longer, and says why.\n",
			ontologyCount(n, "class", "classes"))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func ontologyCount(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", several)
}

func writeExplanation(b *strings.Builder, indent string, e owlask.Explanation) {
	for _, a := range e.Because {
		fmt.Fprintf(b, "%s%s  %s\n", indent, FileLine(source.Position{File: a.File, Line: a.Line}), source.Printable(a.Text))
	}
}

// WriteEntailment writes whether a conclusion follows, and its axioms that do not.
func WriteEntailment(w io.Writer, e owlask.Entailment) error {
	var b strings.Builder
	switch {
	case e.Vacuous:
		b.WriteString("entailed, but only as anything is: the premise is inconsistent\n")
	case e.Verdict == owlask.Entailed:
		b.WriteString("entailed\n")
	case e.Verdict == owlask.NotEntailed:
		b.WriteString("not entailed\n")
	default:
		fmt.Fprintf(&b, "unknown: %s\n", e.Reason)
	}
	if len(e.Missing) > 0 {
		b.WriteString("These axioms do not follow:\n")
		writeExplanation(&b, "  ", owlask.Explanation{Because: e.Missing})
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// WriteHierarchy writes each class with its equivalents and direct superclasses.
func WriteHierarchy(w io.Writer, h owlask.Hierarchy) error {
	namesakes := map[string]int{}
	for _, c := range h.Classes {
		namesakes[dl.LocalName(c.IRI)]++
	}
	names := func(iris ...string) string {
		shown := make([]string, len(iris))
		for i, iri := range iris {
			if shown[i] = dl.LocalName(iri); namesakes[shown[i]] > 1 {
				shown[i] = "<" + iri + ">"
			}
		}
		return source.Printable(strings.Join(shown, ", "))
	}
	var b strings.Builder
	for _, c := range h.Classes {
		b.WriteString(names(c.IRI))
		if c.IsEmpty() {
			b.WriteString("  unsatisfiable")
		}
		if len(c.Equivalents) > 0 {
			b.WriteString("  EquivalentTo " + names(c.Equivalents...))
		}
		if len(c.Parents) > 0 {
			b.WriteString("  SubClassOf " + names(c.Parents...))
		}
		if c.Reason != "" {
			b.WriteString("  (incomplete)")
		}
		b.WriteByte('\n')
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// WriteSubsumptions writes a sorted line "SUB tab SUPER" for each subsumption.
// An unsatisfiable class has only the line that puts it under owl:Nothing.
func WriteSubsumptions(w io.Writer, h owlask.Hierarchy) error {
	var lines []string
	for _, c := range h.Classes {
		sub := source.Printable(c.IRI) + "\t"
		if c.IsEmpty() {
			lines = append(lines, sub+owl.Nothing+"\n")
		}
		for _, super := range c.Superclasses {
			lines = append(lines, sub+source.Printable(super)+"\n")
		}
	}
	slices.Sort(lines)
	_, err := io.WriteString(w, strings.Join(lines, ""))
	return err
}
