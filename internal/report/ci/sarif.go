package ci

// SARIF 2.1.0, with all that GitHub's code scanning asks for beyond the schema.

import (
	"fmt"
	"io"
	"net/url"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// GitHub refuses a run with more results, or a result with more locations.
const (
	mostResults   = 25000
	mostLocations = 100
)

// WriteSARIF writes one run. With a faulty input it is still valid, and has that as a result.
func WriteSARIF(w io.Writer, r *finding.Report) error {
	l, entries := newLocator(r), r.Entries()
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	run.Tool.Driver = sarifDriver{Name: "reasoner", Version: r.Version, Rules: []sarifRule{}}
	invocation := sarifInvocation{Successful: true}
	if len(entries) > mostResults {
		invocation.Notifications = []sarifNotification{{"warning", sarifMessage(fmt.Sprintf("Only the %d most urgent of %d findings are listed.", mostResults, len(entries)))}}
	}
	index := map[string]int{}
	for i, fingerprint := range l.fingerprints(entries[:min(len(entries), mostResults)]) {
		kind := entries[i].Kind
		if _, known := index[kind.Code]; !known {
			index[kind.Code] = len(index)
			run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, sarifRuleOf(kind))
		}
		run.Results = append(run.Results, l.sarifResult(entries[i], index[kind.Code], fingerprint))
		invocation.Successful = invocation.Successful && kind != report.KindFaultyInput
	}
	for _, s := range r.Sections {
		for _, d := range s.Warnings {
			invocation.Notifications = append(invocation.Notifications, sarifNotification{"warning", sarifMessage(d.String())})
		}
	}
	run.Invocations = []sarifInvocation{invocation}
	return report.WriteJSON(w, sarifLog{sarifSchema, "2.1.0", []sarifRun{run}})
}

func sarifRuleOf(k *finding.Kind) sarifRule {
	rule := sarifRule{ID: k.Code, Short: sarifMessage(k.Short), Full: sarifMessage(k.Full), Help: sarifMessage(k.Help)}
	rule.Help.Markdown = rule.Full.Text + "\n\n" + rule.Help.Text
	for word := range strings.SplitSeq(k.Code, "-") {
		rule.Name += report.Capital(word)
	}
	if rule.Default.Level = k.Level.String(); k.Level == finding.Off {
		rule.Default.Level = "none"
	}
	return rule
}

func (l *locator) sarifResult(e finding.Entry, rule int, fingerprint string) sarifResult {
	result := sarifResult{
		RuleID: e.Kind.Code, RuleIndex: rule, Level: e.Level.String(), Message: sarifMessage(plainText(e.Finding)),
		Locations: []sarifLocation{l.sarifLocation(e.Place, e.Section)}, Fingerprints: map[string]string{"reasoner/v1": fingerprint},
	}
	for i, related := range e.Related[:min(len(e.Related), mostLocations)] {
		location := l.sarifLocation(related.Place, e.Section)
		location.ID, location.Message = i+1, sarifMessage(report.FindingPlace(related.Place)+" "+source.Printable(related.Role))
		result.Related = append(result.Related, location)
	}
	return result
}

func (l *locator) sarifLocation(p finding.Place, in *finding.Section) (location sarifLocation) {
	s := l.span(p.Position, in)
	location.Physical.Artifact = sarifArtifact{uri(s.path), "%SRCROOT%"}
	location.Physical.Region = sarifRegion{s.line, s.column, s.endLine, s.endColumn}
	return location
}

// uri returns a path as a relative reference. A colon would start a scheme.
func uri(path string) string {
	segments := strings.Split(path, "/")
	for i, segment := range segments {
		segments[i] = strings.ReplaceAll(url.PathEscape(segment), ":", "%3A")
	}
	return strings.Join(segments, "/")
}

// sarifMessage escapes what SARIF would read as a placeholder (section 3.11.5) or a link (3.11.6).
func sarifMessage(text string) sarifText {
	if strings.Contains(text, "](") {
		text = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`).Replace(text)
	}
	return sarifText{Text: strings.ReplaceAll(strings.ReplaceAll(text, "{", "{{"), "}", "}}")}
}
