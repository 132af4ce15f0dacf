package xacml

import (
	"path/filepath"
	"slices"
	"strings"
)

// folder reads every policy in a folder, and puts those that no reference
// names under a policy set of its own making.
func (l *loading) folder(dir string) *Policy {
	at := Position{File: dir}
	if l.opts.Combine == nil {
		l.errorf(at, "this is a folder: name the root policy in it, or say how its policies combine with --combine (%s)",
			strings.Join(algorithmNames[:], ", "))
		return nil
	}
	folder, err := l.catalog.Folder(dir, false)
	if err != nil {
		l.report(err)
		return nil
	}
	for _, e := range folder.Faulty {
		l.report(e.Fault)
	}
	if len(folder.Entries)+len(folder.Faulty) == 0 {
		l.errorf(at, "there is no XACML policy directly in this folder")
	}
	var policies []*Policy
	for _, e := range folder.Entries {
		if p := l.file(e.Path).root; p != nil {
			l.link(p)
			policies = append(policies, p)
		}
	}
	root := &Policy{IsSet: true, Version: "1.0", Algorithm: *l.opts.Combine, Policies: l.unreferenced(policies)}
	root.ID, root.Position = filepath.Base(dir), at
	if len(root.Policies) == 0 && len(l.faults) == 0 {
		l.errorf(at, "every policy in this folder is referenced, so there is none to combine")
	}
	root.Standard = XACML1
	for _, p := range root.Policies {
		root.Standard = min(root.Standard, p.Standard)
	}
	l.warnOfSubfolders(folder.Subfolders)
	return root
}

func (l *loading) unreferenced(policies []*Policy) []*Policy {
	type name struct {
		id    string
		isSet bool
	}
	used, named := map[*Policy]bool{}, map[name]bool{}
	for p := range l.heights {
		for _, ref := range p.References {
			if ref.Policy != nil {
				used[ref.Policy] = true
				named[name{ref.ID, ref.Policy.IsSet}] = named[name{ref.ID, ref.Policy.IsSet}] || ref.ID != p.ID
			}
		}
	}
	return slices.DeleteFunc(policies, func(p *Policy) bool {
		superseded := !used[p] && named[name{p.ID, p.IsSet}]
		if superseded {
			l.warnf(p.Position, "references to %q lead to another file, so this one is left out", p.ID)
		}
		return used[p] || superseded
	})
}

func (l *loading) warnOfSubfolders(dirs []string) {
	for _, dir := range dirs {
		if slices.ContainsFunc(l.opts.Refs, func(ref string) bool { return filepath.Clean(ref) == dir }) {
			continue
		}
		if sub, err := l.catalog.Folder(dir, false); err == nil && len(sub.Entries) > 0 {
			l.warnf(Position{File: dir}, "the policies in a subfolder are not combined")
		}
	}
}
