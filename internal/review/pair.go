package review

// Which old policy each new one stands for, and whether anything about it has changed.

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/parallel"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A pair is a policy in both versions. One of the two may be nil.
type pair struct {
	old, now *unit
	// causes are the changed files that it depends on.
	causes []string
	// isSetupChanged tells that its options, its .dl files or its ontologies differ.
	isSetupChanged bool
}

// current returns the new unit or, if that is deleted, the old one.
func (p *pair) current() *unit { return cmp.Or(p.now, p.old) }

// pairs returns those that are to be reviewed.
func (r *run) pairs() []*pair {
	var all []*pair
	for _, u := range r.now.units {
		all = append(all, &pair{now: u})
	}
	if r.old != nil {
		all = r.matchOld(all)
	}
	parallel.Each(r.ctx, len(all), func(i int) {
		p := all[i]
		isRoot := p.now != nil && p.now.isRoot || p.old != nil && p.old.isRoot
		if !isRoot || r.old != nil && !r.differs(p) || !r.isInScope(p) {
			all[i] = nil
		}
	})
	return slices.DeleteFunc(all, func(p *pair) bool { return p == nil })
}

// matchOld pairs by path, then by content, then as git does, and last by an id that only one of each side has.
func (r *run) matchOld(all []*pair) []*pair {
	added := slices.DeleteFunc(slices.Clone(all), func(p *pair) bool {
		p.old = r.old.byPath[p.now.path]
		return p.old != nil
	})
	deleted := slices.DeleteFunc(slices.Clone(r.old.units), func(u *unit) bool { return r.now.byPath[u.path] != nil })
	oldPath := func(u *unit) string {
		if path, ok := r.past.Renamed[r.Absolute(u.path)]; ok {
			return path
		}
		return r.Absolute(u.path)
	}
	contentAndName := func(u *unit) string { return content(u) + filepath.Base(u.path) }
	for _, key := range [...]func(*unit) string{contentAndName, content, oldPath, ids} {
		added, deleted = matchBy(key, added, deleted)
	}
	for _, u := range deleted {
		all = append(all, &pair{old: u})
	}
	return all
}

func content(u *unit) string {
	sum := sha256.New()
	for _, f := range u.files {
		data, _ := source.ReadBytes(u.FS, f.path) // a fault shows when it is loaded
		sum.Write(data)
	}
	return string(sum.Sum(nil))
}

func ids(u *unit) (all string) {
	for _, f := range u.files {
		all += f.ID + " "
	}
	return all
}

// matchBy pairs an added unit and a deleted one if they alone have some key. It returns the rest.
func matchBy(key func(*unit) string, added []*pair, deleted []*unit) ([]*pair, []*unit) {
	if len(added) == 0 || len(deleted) == 0 {
		return added, deleted
	}
	seekers, offers := map[string][]*pair{}, map[string][]*unit{}
	for _, p := range added {
		k := key(p.now)
		seekers[k] = append(seekers[k], p)
	}
	for _, u := range deleted {
		k := key(u)
		offers[k] = append(offers[k], u)
	}
	taken := map[*unit]bool{}
	for k, offered := range offers {
		if len(offered) == 1 && len(seekers[k]) == 1 {
			seekers[k][0].old, taken[offered[0]] = offered[0], true
		}
	}
	return slices.DeleteFunc(added, func(p *pair) bool { return p.old != nil }), slices.DeleteFunc(deleted, func(u *unit) bool { return taken[u] })
}

// differs sets the pair's causes too.
func (r *run) differs(p *pair) bool {
	if p.old == nil || p.now == nil {
		p.isSetupChanged = true
		return true
	}
	oldKnown, oldFault := p.old.knowledge()
	known, fault := p.now.knowledge()
	p.causes = r.changedAmong(oldKnown, known)
	if p.old.key != p.now.key {
		p.causes = append(p.causes, cmp.Or(r.now.config.Path, r.old.config.Path))
	}
	p.isSetupChanged = len(p.causes) > 0 || !slices.Equal(oldKnown, known) || fmt.Sprint(oldFault) != fmt.Sprint(fault)
	oldSources, sources := p.old.sources(), p.now.sources()
	p.causes = append(r.changedAmong(oldSources, sources), p.causes...)
	return len(p.causes) > 0 || p.isSetupChanged || !slices.Equal(oldSources, sources) || !p.now.isSimple() && faultOf(p.old) != faultOf(p.now)
}

func faultOf(u *unit) string {
	_, err := u.load()
	return fmt.Sprint(err)
}

func (r *run) changedAmong(old, now []string) []string {
	changed := slices.DeleteFunc(slices.Concat(old, now), func(path string) bool { return !r.changed(path) })
	slices.Sort(changed)
	return slices.Compact(changed)
}

// inputs returns the files that either side depends on.
func (p *pair) inputs() (paths []string) {
	for _, u := range [...]*unit{p.old, p.now} {
		if u == nil {
			continue
		}
		known, _ := u.knowledge()
		paths = slices.Concat(paths, u.sources(), known)
		if !u.isSimple() {
			_, err := u.load()
			for _, fault := range source.Diagnostics(err) {
				paths = append(paths, fault.File)
			}
		}
	}
	return append(paths, p.causes...)
}

func (r *run) isInScope(p *pair) bool {
	return len(r.Paths) == 0 || slices.ContainsFunc(p.inputs(), r.covers)
}

// covers tells whether a file is at or below one of Paths.
func (r *run) covers(path string) bool {
	path = r.Absolute(path)
	return len(r.Paths) == 0 || slices.ContainsFunc(r.Paths, func(dir string) bool { return isWithin(path, dir) })
}
