// Package htmlreport writes a report as one HTML file that needs no other: the
// findings, who can do what, and each policy as a tree in plain words.
//
// The page is complete without its script, which adds a filter and two buttons.
// Its content security policy allows that script and the style sheet, and nothing else.
package htmlreport

import (
	"bufio"
	"context"
	"crypto/sha256"
	_ "embed" // for the style sheet and the script
	"encoding/base64"
	"io"
	"strconv"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/words"
)

var (
	//go:embed report.css
	styleSheet markup
	//go:embed report.js
	script markup
)

// A section is one policy's part of the page.
type section struct {
	page
	words.Wording
	*finding.Section
	// id starts the id of each element in it.
	id      string
	entries []finding.Entry
	// tree is nil if there is no policy.
	tree *tree
}

// Write writes the page. It asks the reasoner for the matrix of each policy, and
// for its redundant rules where the report does not have them.
func Write(ctx context.Context, w io.Writer, r *finding.Report) error {
	p, sections := page{bufio.NewWriter(w)}, r.Ordered()
	p.head(r, sections)
	for i, s := range sections {
		part := section{page: p, Wording: words.In(s.World), Section: s, id: sectionID(i), entries: s.Entries()}
		if err := part.write(ctx); err != nil {
			return err
		}
	}
	p.put("</main>\n<footer>Written by reasoner §</footer>\n<script>", r.Version)
	p.put(script)
	p.put("</script>\n</body>\n</html>\n")
	return p.out.Flush()
}

func sectionID(i int) string { return "s" + strconv.Itoa(i+1) }

func hash(m markup) string {
	sum := sha256.Sum256([]byte(m))
	return base64.StdEncoding.EncodeToString(sum[:])
}

func (p page) head(r *finding.Report, sections []*finding.Section) {
	title, counts := "reasoner "+r.Command, report.Headline(r.Entries())
	p.put(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-§'; script-src 'sha256-§'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>§: §</title>
<style>`, hash(styleSheet), hash(script), title, counts)
	p.put(styleSheet)
	p.put("</style>\n</head>\n<body>\n<header><h1>§ <span>§</span></h1>\n", title, counts)
	for _, sentence := range r.Summary {
		p.put("<p>§</p>\n", sentence)
	}
	if len(sections) > 1 {
		p.put(`<nav aria-label="Policies"><ul class="index">`)
		for i, s := range sections {
			p.put(`<li><a href="#§">§</a> <span class="muted">§</span></li>`, sectionID(i), s.Name, report.Headline(s.Entries()))
		}
		p.put("</ul></nav>\n")
	}
	p.put("</header>\n<main>\n")
}

func (s *section) write(ctx context.Context) (err error) {
	s.put(`<section id="§"><h2>§</h2>`, s.id, s.Name)
	for _, sentence := range s.Summary {
		s.put(`<p class="summary">§</p>`, sentence)
	}
	if s.Policy != nil && s.World != nil {
		if s.tree, err = newTree(ctx, s); err != nil {
			return err
		}
		s.put(`<nav class="parts" aria-label="Parts"><a href="#§-findings">Findings</a> <a href="#§-matrix">Who can do what</a> <a href="#§-tree">The policy</a></nav>`, s.id, s.id, s.id)
	}
	s.findings()
	if s.tree != nil {
		s.matrix(ctx)
		s.tree.write()
	}
	s.put("</section>\n")
	return ctx.Err()
}
