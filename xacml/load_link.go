package xacml

// References are resolved after a file has been read. Each file is read once and
// each policy linked once, so chains and diamonds take linear time.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
)

// maxPolicyDepth bounds the nesting of policies, inline and by reference, so
// that whatever recurses over them has a small stack. Real ones reach about 10.
const maxPolicyDepth = 10_000

// A referenceKey is all that decides where a reference leads.
type referenceKey struct {
	file, id       string
	isSet, isOwnID bool
	catalog.Constraint
}

// link resolves the references in and below p.
func (l *loading) link(p *Policy) {
	if _, seen := l.heights[p]; seen || p == nil {
		return
	}
	l.heights[p], l.chain = 0, append(l.chain, p)
	for i := range p.References {
		if l.hasGivenUp() {
			break
		}
		ref := &p.References[i]
		key := referenceKey{ref.Position.File, ref.ID, ref.IsSet, ref.ID == p.ID, ref.constraint()}
		if ref.Policy = l.resolved[key]; ref.Policy == nil {
			ref.Policy = l.resolve(ref, p)
			l.resolved[key] = ref.Policy
		}
		p.Policies[ref.Index] = ref.Policy
	}
	below := 0
	for i, child := range p.Policies {
		switch height, seen := l.heights[child]; {
		case child == nil || l.hasGivenUp():
		case seen && height == 0:
			l.errorf(childPosition(p, i), "the references form a cycle: %s", l.cycleTo(child))
		case len(l.chain)+max(height, 1) > maxPolicyDepth:
			l.errorf(childPosition(p, i), "policies and references are nested past the depth limit of %d", maxPolicyDepth)
		default:
			l.link(child)
			below = max(below, l.heights[child])
		}
	}
	l.heights[p], l.chain = below+1, l.chain[:len(l.chain)-1]
}

func childPosition(p *Policy, index int) Position {
	if i, ok := slices.BinarySearchFunc(p.References, index, func(r Reference, i int) int { return r.Index - i }); ok {
		return p.References[i].Position
	}
	return p.Policies[index].Position
}

func (l *loading) cycleTo(p *Policy) string {
	return describeCycle(l.chain[slices.Index(l.chain, p):], func(p *Policy) string { return p.ID })
}

// describeCycle names the steps of a cycle, and leaves out the middle of a long one.
func describeCycle[T any](steps []T, name func(T) string) string {
	const shown = 8
	var b strings.Builder
	for _, step := range steps[:min(len(steps), shown)] {
		fmt.Fprintf(&b, "%q → ", name(step))
	}
	if len(steps) > shown {
		fmt.Fprintf(&b, "(%d more) → ", len(steps)-shown)
	}
	return fmt.Sprintf("%s%q", b.String(), name(steps[0]))
}
