package xacml

// Deleting rules from their files. The model keeps no text, so each file is read
// again, and its rules are found by their positions.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmledit"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// An Edit is a change to one file, which has not been made.
type Edit struct {
	File     string
	Old, New []byte

	cuts []xmledit.Span
}

// Diff returns the change as a unified diff in the file's own encoding, for
// "git apply" or "patch -p1". It applies in the working folder, or in the root
// folder if the file is not below that.
func (e Edit) Diff() []byte {
	path := filepath.Clean(e.File)
	if full, err := filepath.Abs(path); err == nil && !filepath.IsLocal(path) {
		here, _ := os.Getwd()
		if path, err = filepath.Rel(here, full); err != nil || !filepath.IsLocal(path) {
			path = full[len(filepath.VolumeName(full)):]
		}
	}
	return xmledit.Diff(strings.TrimPrefix(filepath.ToSlash(path), "/"), e.Old, e.cuts)
}

// DeleteRules returns the edits that delete rules of d, in the order of Files.
// A rule takes with it the lines that it has to itself, and the
// RuleCombinerParameters that would be left naming no rule. No other byte changes.
//
// It fails if any of Files has changed since it was loaded, if a rule comes from
// an XML entity, or if its file is in use under a second name.
func (d *Document) DeleteRules(rules []*Rule) ([]Edit, error) {
	pending, touched := map[Position]bool{}, map[string]bool{}
	for _, rule := range rules {
		pending[rule.Position], touched[rule.Position.File] = true, true
	}
	var edits []Edit
	for _, path := range d.Files {
		data, err := d.reread(path)
		if err != nil {
			return nil, err
		}
		if touched[path] {
			edit, err := deleteFrom(path, data, pending)
			if err != nil {
				return nil, err
			}
			edits = append(edits, edit)
		}
	}
	if i := slices.IndexFunc(rules, func(r *Rule) bool { return pending[r.Position] }); i >= 0 {
		return nil, source.Errorf(rules[i].Position, "the rule %q is not in the files that were loaded", rules[i].ID)
	}
	if err := d.checkSingle(edits); err != nil {
		return nil, err
	}
	return edits, nil
}

// checkSingle refuses an edit that would also change another of Files, through
// a link, or would set a file apart from a copy and so make references ambiguous.
func (d *Document) checkSingle(edits []Edit) error {
	sameFile := func(a, b string) bool {
		one, errOne := catalog.Stat(d.fsys, a)
		other, errOther := catalog.Stat(d.fsys, b)
		return errOne == nil && errOther == nil && os.SameFile(one, other)
	}
	for _, e := range edits {
		for _, other := range d.Files {
			if other != e.File && d.sums[other] == d.sums[e.File] && sameFile(e.File, other) {
				return source.Errorf(Position{File: e.File}, "this file is also loaded as %s, so a rule cannot be deleted from one alone", other)
			}
		}
		for _, other := range d.copies[filepath.Clean(e.File)] {
			if !sameFile(e.File, other) {
				return source.Errorf(Position{File: e.File}, "%s is a copy of this file, and references would be ambiguous if they differed; remove one", other)
			}
		}
	}
	return nil
}

func deleteFrom(path string, data []byte, pending map[Position]bool) (Edit, error) {
	xml, err := xmlin.NewReader(path, data)
	if err != nil {
		return Edit{}, err
	}
	finder := ruleFinder{xml: xml, pending: pending}
	if finder.search(xml.Root); len(finder.faults) > 0 {
		return Edit{}, finder.faults.Err()
	}
	edit := Edit{File: path, Old: data}
	edit.New, edit.cuts, err = xmledit.Cut(xml.File, data, finder.spans)
	return edit, err
}

// A ruleFinder moves the rules of one file from pending to spans.
type ruleFinder struct {
	xml     *xmlin.Reader
	pending map[Position]bool
	spans   []xmledit.Span
	faults  source.List
}

func (f *ruleFinder) search(policy *xmlin.Element) {
	deleted, kept := map[string]bool{}, map[string]bool{}
	var parameters []xmlin.Element
	for e := range f.xml.Children(policy) {
		switch id := optional(e, "RuleId"); {
		case e.Local == "Policy" || e.Local == "PolicySet":
			f.search(e)
		case e.Local == "Rule" && f.pending[e.Position]:
			delete(f.pending, e.Position)
			f.xml.Skip(e)
			f.take(e)
			deleted[id] = true
		case e.Local == "Rule":
			kept[id] = true
		case e.Local == "RuleCombinerParameters":
			f.xml.Skip(e)
			own := *e // the reader reuses e and its attributes
			own.Attrs = slices.Clone(e.Attrs)
			parameters = append(parameters, own)
		}
	}
	for _, e := range parameters {
		if id := optional(&e, "RuleIdRef"); deleted[id] && !kept[id] {
			f.take(&e)
		}
	}
}

func (f *ruleFinder) take(e *xmlin.Element) {
	if e.FromEntity {
		f.faults = append(f.faults, f.xml.Errorf(e, "this <%s> comes from an XML entity, so it cannot be deleted here; edit the entity", e.Local))
	}
	f.spans = append(f.spans, xmledit.Span{Start: e.Start, End: e.End})
}
