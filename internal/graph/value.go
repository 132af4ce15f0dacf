package graph

// Data values. A value is a leaf node whose label holds data ranges. The
// datatype solver is asked about each set of them that inequalities tie together.

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A valueSolver finds a value in each intersection of ranges, such that the
// given pairs differ. An error means that it cannot tell.
type valueSolver interface {
	Solve(ctx context.Context, ranges [][]dl.Concept, distinct [][2]int) (values []dl.Literal, ok bool, err error)
}

type solution struct {
	values []dl.Literal
	ok     bool
	err    error
}

// An inequality is between two values, by their places in a list.
type inequality struct {
	ends [2]int
	why  [2]dep
}

func (g *graph) valueChanged(value nodeID) {
	for _, a := range g.nodes[value].arcs {
		g.recheckValues(a.to)
	}
}

func (g *graph) recheckValues(x nodeID) {
	if g.values.empty() || g.values.items[len(g.values.items)-1] != x {
		g.values.push(x)
	}
}

// assignValues finds the data values of the owners, or fails, or doubts the
// model. It puts them in assigned, unless that is nil.
func (g *graph) assignValues(owners []nodeID, assigned map[nodeID]dl.Literal) {
	values, inequalities := g.valuesOf(owners)
	for _, part := range components(len(values), inequalities) {
		if g.clashed {
			return
		}
		nodes := make([]nodeID, len(part.members))
		for i, member := range part.members {
			nodes[i] = values[member]
		}
		switch s := g.solveValues(nodes, part.inequalities); {
		case s.err != nil:
			g.doubts = append(g.doubts, source.Diagnostics(s.err)[0])
		case !s.ok:
			g.blameValues(nodes, part.inequalities)
		case assigned != nil:
			for i, x := range nodes {
				assigned[x] = s.values[i]
			}
		}
	}
}

// valuesOf lists the values of the owners, and the pairs of them that differ.
func (g *graph) valuesOf(owners []nodeID) (values []nodeID, inequalities []inequality) {
	place := map[nodeID]int{}
	for _, x := range owners {
		var exclusive []arc
		for _, a := range g.nodes[x].arcs {
			if y := &g.nodes[a.to]; !y.data || y.dead {
				continue
			}
			if _, ok := place[a.to]; !ok {
				place[a.to] = len(values)
				values = append(values, a.to)
			}
			if len(g.program.Roles[a.role].Disjoint) == 0 {
				continue
			}
			for _, b := range exclusive {
				if a.to != b.to && g.program.Exclusive(a.role, b.role) {
					inequalities = append(inequalities, inequality{[2]int{place[a.to], place[b.to]}, [2]dep{a.dep, b.dep}})
				}
			}
			exclusive = append(exclusive, a)
		}
	}
	members := map[term][]*fact{}
	for i, x := range values {
		for _, id := range g.nodes[x].groups {
			f := g.fact(id)
			for _, other := range members[f.term] {
				inequalities = append(inequalities, inequality{[2]int{place[other.node], i}, [2]dep{other.dep, f.dep}})
			}
			members[f.term] = append(members[f.term], f)
		}
	}
	return values, inequalities
}

// A component's inequalities are by places in its members.
type component struct {
	members      []int
	inequalities []inequality
}

func components(n int, inequalities []inequality) []component {
	leader := make([]int, n)
	for i := range leader {
		leader[i] = i
	}
	find := func(i int) int {
		for leader[i] != i {
			leader[i], i = leader[leader[i]], leader[i]
		}
		return i
	}
	for _, q := range inequalities {
		leader[find(q.ends[1])] = find(q.ends[0])
	}
	parts, place := make([]component, n), make([]int, n)
	for i := range n {
		part := &parts[find(i)]
		place[i], part.members = len(part.members), append(part.members, i)
	}
	for _, q := range inequalities {
		part := &parts[find(q.ends[0])]
		part.inequalities = append(part.inequalities, inequality{[2]int{place[q.ends[0]], place[q.ends[1]]}, q.why})
	}
	return slices.DeleteFunc(parts, func(c component) bool { return len(c.members) == 0 })
}

func (g *graph) solveValues(nodes []nodeID, inequalities []inequality) solution {
	ranges, distinct := make([][]dl.Concept, len(nodes)), make([][2]int, len(inequalities))
	key := binary.AppendUvarint(nil, uint64(len(nodes)))
	for i, x := range nodes {
		for _, f := range g.nodes[x].label {
			if r := g.rule(g.fact(f).term); r.Kind == rules.Range {
				ranges[i] = append(ranges[i], r.Source)
			}
		}
		slices.Sort(ranges[i])
		for _, c := range ranges[i] {
			key = binary.AppendUvarint(key, uint64(c))
		}
		key = append(key, byte(dl.Top))
	}
	for i, q := range inequalities {
		distinct[i] = q.ends
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(q.ends[0])), uint64(q.ends[1]))
	}
	s, ok := g.solutions[string(key)]
	if !ok {
		s.values, s.ok, s.err = g.solver.Solve(g.ctx, ranges, distinct)
		if g.ctx.Err() == nil && g.solutionBytes < maxCached {
			g.solutions[string(key)] = s
			g.solutionBytes += len(key)
		}
	}
	return s
}

// blameValues fails with one value that is impossible alone, or else with all.
func (g *graph) blameValues(nodes []nodeID, inequalities []inequality) {
	for i := range nodes {
		if s := g.solveValues(nodes[i:i+1], nil); s.err == nil && !s.ok {
			nodes, inequalities = nodes[i:i+1], nil
			break
		}
	}
	d := certain
	for _, x := range nodes {
		for _, f := range g.nodes[x].label {
			d = g.union(d, g.fact(f).dep)
		}
	}
	for _, q := range inequalities {
		d = g.union(d, g.union(q.why[0], q.why[1]))
	}
	g.fail(d)
}
