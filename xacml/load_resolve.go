package xacml

// The search for the policy that one reference names.

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// searched yields the folders that references look in, and lists each only when it is reached.
func (l *loading) searched(yield func(*catalog.Folder) bool) {
	for i, dir := range append([]string{l.home}, l.opts.Refs...) {
		if folder, err := l.catalog.Folder(dir, i > 0); err != nil {
			l.report(err)
		} else if !yield(folder) {
			return
		}
	}
}

func (r *Reference) constraint() catalog.Constraint {
	return catalog.Constraint{Version: r.Version, Earliest: r.EarliestVersion, Latest: r.LatestVersion}
}

// resolve looks for a file of the right kind, then for an inline policy, and
// then for a file of the other kind.
func (l *loading) resolve(ref *Reference, parent *Policy) *Policy {
	for folder := range l.searched {
		if found := ref.constraint().Best(folder.Files(ref.ID), ref.IsSet); len(found) > 0 {
			return l.choose(ref, found)
		}
	}
	for folder := range l.searched {
		if found := ref.constraint().Best(ownFirst(folder.Inline(ref.ID), ref), ref.IsSet); len(found) > 0 {
			l.warnf(ref.Position, "%q is written inside a policy set, where not every engine looks for it", ref.ID)
			return l.choose(ref, found)
		}
	}
	for folder := range l.searched {
		if found := ref.constraint().Best(folder.Files(ref.ID), !ref.IsSet); len(found) > 0 && ref.ID != parent.ID {
			l.warnf(ref.Position, "%q is a %s, so this should be a %[2]sIdReference; it is read as one", ref.ID, elementName(!ref.IsSet))
			return l.choose(ref, found)
		}
	}
	l.dangling(ref)
	return nil
}

// ownFirst keeps only the entries in the reference's own file, if there are any.
func ownFirst(entries []*catalog.Entry, ref *Reference) []*catalog.Entry {
	file := filepath.Clean(ref.Position.File)
	if own := slices.DeleteFunc(slices.Clone(entries), func(e *catalog.Entry) bool { return e.Path != file }); len(own) > 0 {
		return own
	}
	return entries
}

func elementName(isSet bool) string {
	if isSet {
		return "PolicySet"
	}
	return "Policy"
}

// choose loads the first of equally good entries, which must all be copies of it.
func (l *loading) choose(ref *Reference, found []*catalog.Entry) *Policy {
	first := found[0]
	for _, other := range found[1:] {
		if other.Path != first.Path && slices.Contains(l.doc.copies[first.Path], other.Path) && samePlace(first, other) {
			continue
		}
		if !l.areCopies(first, other) {
			l.errorf(ref.Position, "the reference is ambiguous: version %s of %q is both at %s and at %s",
				first.Version, ref.ID, first.Position, other.Position)
			return nil
		}
		l.doc.copies[first.Path] = append(l.doc.copies[first.Path], other.Path)
	}
	file := l.file(first.Path)
	p := file.root
	if first.IsInline {
		p = file.inline[Position{Line: first.Position.Line, Column: first.Position.Column}]
	}
	if p != nil && p.ID == ref.ID {
		return p
	}
	if len(l.faults) == 0 {
		l.errorf(ref.Position, "%q cannot be taken from %s: it comes from an entity, or the file has just changed", ref.ID, first.Position)
	}
	return nil
}

func samePlace(a, b *catalog.Entry) bool {
	return a.Position.Line == b.Position.Line && a.Position.Column == b.Position.Column
}

func (l *loading) areCopies(a, b *catalog.Entry) bool {
	if !samePlace(a, b) {
		return false
	}
	one, errOne := source.ReadBytes(l.opts.FS, a.Path)
	other, errOther := source.ReadBytes(l.opts.FS, b.Path)
	return errOne == nil && errOther == nil && bytes.Equal(one, other)
}

func (l *loading) dangling(ref *Reference) {
	var ids, versions []string
	unreadable := ""
	for folder := range l.searched {
		if l.canSuggest(len(folder.Entries)) {
			ids = append(ids, folder.IDs()...)
		}
		for _, e := range folder.Files(ref.ID) {
			if e.IsSet == ref.IsSet {
				versions = append(versions, e.Version)
			}
		}
		if len(folder.Faulty) > 0 && unreadable == "" {
			unreadable = "; it may be in a file that cannot be read: " + source.Diagnostics(folder.Faulty[0].Fault)[0].String()
		}
	}
	if len(versions) > 0 {
		l.errorf(ref.Position, "no version of %q meets %s; there is only %s%s", ref.ID, ref.constraint(), strings.Join(versions, ", "), unreadable)
		return
	}
	where := "in " + l.home + " (--refs adds a folder to search)"
	if len(l.opts.Refs) > 0 {
		where = "in " + l.home + " or below " + strings.Join(l.opts.Refs, ", ")
	}
	ids = slices.DeleteFunc(ids, func(id string) bool { return id == ref.ID })
	l.errorf(ref.Position, "dangling reference: no %s has the id %q %s%s%s",
		elementName(ref.IsSet), ref.ID, where, source.Suggest(ref.ID, ids), unreadable)
}
