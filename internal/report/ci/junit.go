package ci

// JUnit's XML has a suite for each policy, and a test case for each finding and
// each property that holds.

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

type junitCounts struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	junitCounts
	Cases []junitCase `xml:"testcase"`

	names map[string]int
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr,omitempty"`
	Line    int           `xml:"line,attr,omitempty"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Type    string `xml:"type,attr"`
	Text    string `xml:",chardata"`
}

// WriteJUnit writes a test report. A faulty input or a question with no answer is
// an error, and a finding below the level that fails the run passes.
func WriteJUnit(w io.Writer, r *finding.Report) error {
	all, l := junitSuites{junitCounts: junitCounts{Name: "reasoner " + r.Command}}, newLocator(r)
	for _, s := range r.Sections {
		suite := junitSuiteOf(s, l)
		all.Tests, all.Failures, all.Errors = all.Tests+suite.Tests, all.Failures+suite.Failures, all.Errors+suite.Errors
		all.Suites = append(all.Suites, suite)
	}
	data, err := xml.MarshalIndent(all, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, data)
	}
	return err
}

func junitSuiteOf(s *finding.Section, l *locator) junitSuite {
	suite := junitSuite{junitCounts: junitCounts{Name: source.Printable(l.path(s.Name))}, names: map[string]int{}}
	testCase := func(f *finding.Finding) junitCase {
		at := l.span(f.Place.Position, s)
		return junitCase{Name: caseName(f), File: source.Printable(at.path), Line: at.line}
	}
	for _, e := range s.Entries() {
		c, problem := testCase(e.Finding), &junitProblem{source.Printable(e.Message), e.Kind.Code, plainText(e.Finding)}
		switch {
		case !l.report.Fails(e.Finding):
			c.Output = problem.Text
		case e.Kind.Unanswered || e.Kind == report.KindFaultyInput:
			c.Error, suite.Errors = problem, suite.Errors+1
		default:
			c.Failure, suite.Failures = problem, suite.Failures+1
		}
		suite.add(c)
	}
	for i := range s.Passed {
		c := testCase(&s.Passed[i])
		c.Output = plainText(&s.Passed[i])
		suite.add(c)
	}
	if suite.Tests == 0 {
		suite.add(junitCase{Name: l.report.Command, Output: source.Printable(strings.Join(s.Summary, " "))})
	}
	return suite
}

// caseName is the same for a property whatever its verdict, so that a CI system can follow it.
func caseName(f *finding.Finding) string {
	switch f.Place.Element {
	case "property":
		return source.Printable(f.Place.ID)
	case "":
		return f.Kind.Code
	}
	return fmt.Sprintf("%s: %s %q", f.Kind.Code, f.Place.Element, f.Place.ID)
}

// add numbers a name that repeats, of which a CI system would show only one.
func (s *junitSuite) add(c junitCase) {
	if s.names[c.Name]++; s.names[c.Name] > 1 {
		c.Name += fmt.Sprintf(" (%d)", s.names[c.Name])
	}
	c.Class = s.Name
	s.Cases, s.Tests = append(s.Cases, c), s.Tests+1
}
