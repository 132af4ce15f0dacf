package lint

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// checkWarnings gives each warning to the last element that starts before it.
func checkWarnings(p *pass) {
	if len(p.policy.Warnings) == 0 {
		return
	}
	nodes := slices.SortedFunc(slices.Values(p.nodes), func(a, b *node) int { return comparePositions(a.Element().Position, b.Element().Position) })
	for _, w := range p.policy.Warnings {
		i, isStart := slices.BinarySearchFunc(nodes, w.Position, func(n *node, pos xacml.Position) int { return comparePositions(n.Element().Position, pos) })
		if !isStart {
			i--
		}
		place := finding.InFile(w.Position)
		if i >= 0 && nodes[i].Element().Position.File == w.File {
			if place = p.place(nodes[i]); p.ignores.cover(p.kind.Code, nodes[i].Policy.Position, w.Position) {
				continue // it may well stand after the rule's end
			}
		}
		what, _, _ := strings.Cut(w.Message, " (and in ")
		p.add(place, w.Position, what, "%s", w.Message)
	}
}
