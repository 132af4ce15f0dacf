package redundant

// A rule that is redundant below one root may be needed below another. So the
// files that references could come from are searched for other users of each policy.

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// unshared returns the rules that may be deleted. If any other was to go, it
// warns, and starts the deletions afresh.
func (a *analyser) unshared(doc *xacml.Document, opts FixOptions, fix *Fix) ([]*item, error) {
	if opts.Shared {
		return a.rules, nil
	}
	users, err := otherUsers(doc, opts)
	if err != nil {
		return nil, err
	}
	if a.root.can&canFail == 0 {
		delete(users, a.root.policy.ID) // they can tell no more than the kind of an Indeterminate
	}
	userOf := map[*item]string{}
	for _, p := range slices.Backward(a.policies) {
		userOf[p] = users[p.policy.ID]
		for _, e := range p.parents {
			userOf[p] = cmp.Or(userOf[p], userOf[e.parent])
		}
	}
	var free []*item
	for _, r := range a.rules {
		if user := userOf[r.parents[0].parent]; user == "" {
			free = append(free, r)
		} else if a.deleted[r.rule] {
			fix.Warnings = append(fix.Warnings, source.Errorf(r.rule.Position,
				"the rule %q is kept, since %s uses it too and may need it; --fix-shared deletes it", r.rule.ID, user))
		}
	}
	if len(fix.Warnings) > 0 {
		clear(a.deleted)
	}
	return free, nil
}

// otherUsers returns, by id, a file that refers to it and is no part of doc.
func otherUsers(doc *xacml.Document, opts FixOptions) (map[string]string, error) {
	fsys, loaded := cmp.Or(opts.Load.FS, source.Disk), map[string]bool{}
	for _, file := range doc.Files {
		loaded[absolute(file)] = true
	}
	home := opts.Path
	if loaded[absolute(home)] {
		home = filepath.Dir(home)
	}
	folders, users := catalog.New(fsys), map[string]string{}
	for i, dir := range append([]string{home}, opts.Load.Refs...) {
		folder, err := folders.Folder(dir, i > 0)
		if err != nil {
			return nil, err
		}
		for _, entry := range folder.Entries {
			if !entry.IsSet || loaded[absolute(entry.Path)] {
				continue
			}
			contents, _ := catalog.Scan(fsys, entry.Path) // no engine can use a file with a fault
			for _, id := range contents.References {
				users[id] = cmp.Or(users[id], entry.Path)
			}
		}
	}
	return users, nil
}

// absolute returns one name for all the ways to write a path.
func absolute(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

func isBelow(dir, file string) bool {
	path, err := filepath.Rel(absolute(dir), absolute(file))
	return err == nil && filepath.IsLocal(path)
}
