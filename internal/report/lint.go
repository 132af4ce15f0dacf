package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// Lint is the JSON form of the lint command's result.
type Lint struct {
	Files    int           `json:"files"`
	Findings []LintFinding `json:"findings"`
}

// A LintFinding is the JSON form of a finding.
type LintFinding struct {
	Place
	Code         string        `json:"code"`
	Level        finding.Level `json:"level"`
	Message      string        `json:"message"`
	Details      []string      `json:"details"`
	Related      []LintRelated `json:"related"`
	Witness      *Witness      `json:"witness,omitempty"`
	OtherWitness *Witness      `json:"other_witness,omitempty"`
	Fingerprint  string        `json:"fingerprint"`
}

// A LintRelated is the JSON form of another place that has a part in a finding.
type LintRelated struct {
	Place
	Role string `json:"role"`
}

func lintPlace(p finding.Place) Place {
	return Place{File: p.File, Line: p.Line, Column: p.Column, ID: p.ID, Kind: p.Element}
}

// LintOf returns the JSON form of the findings in some files.
func LintOf(findings []finding.Finding, files int) Lint {
	out, fingerprints := Lint{Files: files, Findings: make([]LintFinding, len(findings))}, finding.Distinct(findings)
	for i, f := range findings {
		one := LintFinding{
			Place: lintPlace(f.Place), Code: f.Kind.Code, Level: f.Level, Message: f.Message,
			Details: append([]string{}, f.Details...), Related: []LintRelated{}, Fingerprint: fingerprints[i],
		}
		for _, r := range f.Related {
			one.Related = append(one.Related, LintRelated{lintPlace(r.Place), r.Role})
		}
		if len(f.Witnesses) > 0 {
			one.Witness = WitnessOf(f.Witnesses[0].Witness)
		}
		if len(f.Witnesses) > 1 {
			one.OtherWitness = WitnessOf(f.Witnesses[1].Witness)
		}
		out.Findings[i] = one
	}
	return out
}

// WriteLint writes findings for people and for editors, and then counts them.
func WriteLint(w io.Writer, findings []finding.Finding, files int) error {
	var b strings.Builder
	for _, f := range findings {
		writeFinding(&b, &f)
	}
	if b.Len() > 0 {
		b.WriteByte('\n')
	}
	_, err := io.WriteString(w, b.String()+LintSummary(findings, files)+"\n")
	return err
}

func writeFinding(b *strings.Builder, f *finding.Finding) {
	fmt.Fprintf(b, "%s [%s]\n", source.Errorf(f.Place.Position, "%s: %s", f.Level, Heading(f)).String(), f.Kind.Code)
	lines := FindingLines(f)
	told := Heading(f) + strings.Join(f.Details, "")
	for _, r := range f.Related[:min(len(f.Related), maxBlamed)] {
		if at := FileLine(r.Place.Position); !strings.Contains(told, at+")") {
			lines = append(lines, fmt.Sprintf("%s %s.", relatedPlace(r.Place), source.Printable(r.Role)))
		}
	}
	for _, line := range lines {
		fmt.Fprintf(b, "      %s\n", line)
	}
}

// LintSummary returns such as "2 warnings, 1 note in 3 files".
func LintSummary(findings []finding.Finding, files int) string {
	return LevelCounts((&finding.Section{Findings: findings}).Entries()) + " in " + Count(files, "file", "files")
}

// WriteKinds writes a line for each kind of finding.
func WriteKinds(w io.Writer, kinds []*finding.Kind) error {
	var b strings.Builder
	width := 0
	for _, k := range kinds {
		width = max(width, len(k.Code))
	}
	for _, k := range kinds {
		fmt.Fprintf(&b, "%-*s  %-7s  %s\n", width, k.Code, k.Level, k.Short)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// helpWidth is where the lines of help are wrapped.
const helpWidth = 80

// WriteKind writes all that is said of one kind of finding.
func WriteKind(w io.Writer, k *finding.Kind) error {
	text := fmt.Sprintf("%s (%s): %s\n", k.Code, k.Level, k.Short)
	for _, paragraph := range [...]string{k.Full, k.Help} {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && len(line)+len(word) >= helpWidth {
				text, line = text+"\n"+line, ""
			}
			line = strings.TrimPrefix(line+" "+word, " ")
		}
		text += "\n" + line + "\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

// relatedPlace returns a place at the start of a sentence.
func relatedPlace(p finding.Place) string {
	p.Element = Capital(p.Element)
	return FindingPlace(p)
}
