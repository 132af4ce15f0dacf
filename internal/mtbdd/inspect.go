package mtbdd

// Questions about one diagram, each in one walk over its nodes.

import "math/big"

// A Setting is what a partial assignment says of a variable.
type Setting uint8

// The settings.
const (
	Free Setting = iota
	Off
	On
)

// At returns the terminal of f for an assignment to the levels.
func (m *Manager) At(f Node, isTrue func(level int) bool) Node {
	for f >= terminals {
		n := m.nodes[f]
		if f = n.low; isTrue(int(n.level)) {
			f = n.high
		}
	}
	return f
}

func (m *Manager) beginWalk() {
	m.walk++
	m.marks = append(m.marks, make([]uint32, len(m.nodes)-len(m.marks))...)
}

// enter reports whether f is an inner node that the walk has not come to before.
func (m *Manager) enter(f Node) bool {
	if f < terminals || m.marks[f] == m.walk || !m.step() {
		return false
	}
	m.marks[f] = m.walk
	return true
}

// Meets reports whether some member of a set agrees with the settings, which are by level.
func (m *Manager) Meets(set Node, settings []Setting) bool {
	m.beginWalk()
	return m.meets(set, settings)
}

func (m *Manager) meets(f Node, settings []Setting) bool {
	if !m.enter(f) {
		return f == True
	}
	n := m.nodes[f]
	return settings[n.level] != On && m.meets(n.low, settings) || settings[n.level] != Off && m.meets(n.high, settings)
}

// Pivots tells, for settings that no member of a set agrees with, at which levels
// one would agree if that setting alone were the other way.
func (m *Manager) Pivots(set Node, settings []Setting) []bool {
	pivots, reaches := make([]bool, len(settings)), map[Node]bool{False: false, True: true}
	var reach func(Node) bool
	reach = func(f Node) bool {
		result, known := reaches[f]
		if n := m.nodes[f]; !known && m.step() {
			result = settings[n.level] != On && reach(n.low) || settings[n.level] != Off && reach(n.high)
			reaches[f] = result
		}
		return result
	}
	m.beginWalk()
	for stack := []Node{set}; len(stack) > 0; {
		f := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !m.enter(f) {
			continue
		}
		switch n := m.nodes[f]; settings[n.level] {
		case Free:
			stack = append(stack, n.low, n.high)
		case Off:
			stack, pivots[n.level] = append(stack, n.low), pivots[n.level] || reach(n.high)
		case On:
			stack, pivots[n.level] = append(stack, n.high), pivots[n.level] || reach(n.low)
		}
	}
	return pivots
}

// CanBeTrue tells, for each of the first levels, whether some member of a set makes it true.
func (m *Manager) CanBeTrue(set Node, levels int) []bool {
	starts := make([]int, levels+1) // how many more ranges of such levels start than end at each
	m.beginWalk()
	var visit func(from int32, f Node)
	visit = func(from int32, f Node) {
		if f == False {
			return
		}
		n := m.nodes[f]
		starts[from]++
		starts[min(int(n.level), levels)]--
		if m.enter(f) {
			visit(n.level+1, n.low)
			visit(n.level, n.high)
		}
	}
	visit(0, set)
	can, open := make([]bool, levels), 0
	for level := range can {
		open += starts[level]
		can[level] = open > 0
	}
	return can
}

// Smallest returns the true levels of a member of a set that has the fewest. The set must have a member.
func (m *Manager) Smallest(set Node) (levels []int) {
	if m.weights == nil {
		m.weights = make([]int32, terminals)
		m.weights[False] = bottomLevel - 1
	}
	for _, n := range m.nodes[len(m.weights):] { // children come before their parents
		m.weights = append(m.weights, min(m.weights[n.low], m.weights[n.high]+1))
	}
	for set >= terminals {
		n := m.nodes[set]
		if set = n.low; m.weights[n.high] < m.weights[n.low] {
			set, levels = n.high, append(levels, int(n.level))
		}
	}
	return levels
}

// Project returns the assignments that agree with some member of a set on the kept levels.
func (m *Manager) Project(set Node, kept []bool) Node {
	done := map[Node]Node{False: False, True: True}
	var project func(Node) Node
	project = func(f Node) Node {
		result, ok := done[f]
		if ok || !m.step() {
			return result
		}
		if n := m.nodes[f]; kept[n.level] {
			result = m.node(n.level, project(n.low), project(n.high))
		} else {
			result = m.Or(project(n.low), project(n.high))
		}
		done[f] = result
		return result
	}
	return project(set)
}

// Count returns how many assignments to the kept levels are in a set that tests no others.
func (m *Manager) Count(set Node, kept []bool) *big.Int {
	above := make([]uint, len(kept)+1) // the kept levels above each
	for level, keep := range kept {
		if above[level+1] = above[level]; keep {
			above[level+1]++
		}
	}
	done := map[Node]*big.Int{False: big.NewInt(0), True: big.NewInt(1)}
	var count func(from int32, f Node) *big.Int
	count = func(from int32, f Node) *big.Int {
		n := m.nodes[f]
		if done[f] == nil {
			low := count(n.level+1, n.low)
			done[f] = low.Add(low, count(n.level+1, n.high))
		}
		return new(big.Int).Lsh(done[f], above[min(int(n.level), len(kept))]-above[from])
	}
	return count(0, set)
}
