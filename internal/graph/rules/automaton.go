package rules

// Role automata (Horrocks, Kutz and Sattler, "The Even More Irresistible
// SROIQ"). Edges that transitivity or a chain implies are never drawn. Instead
// ∀R.C runs an automaton for the paths that imply R, whose states are terms.

// maxStates bounds an automaton, which can be exponential in the depth of the
// role hierarchy. Past it, those of lower roles are called rather than copied.
const maxStates = 400

// An automaton starts in its first state.
type automaton struct{ states []state }

type state struct {
	final bool
	moves []move
	skips []int32 // the states that it may go to with no edge
}

// A move takes one edge by its role, or if that role is called, any path that implies it.
type move struct {
	role Role
	to   int32
	call bool
}

type stateKey struct {
	role   Role
	state  int32
	filler Term
}

// unrollRole makes start, the term ∀role.filler, the first state of an automaton.
func (p *Program) unrollRole(start Term, role Role, filler Term) {
	switch {
	case p.Simple(role):
		p.push(start, role, filler)
	case p.merelyTransitive(role):
		p.push(start, role, filler)
		p.push(start, role, start)
	default:
		p.states[stateKey{role, 0, filler}] = start
		p.unrollState(start, stateKey{role, 0, filler})
	}
}

func (p *Program) unrollState(t Term, key stateKey) {
	states := p.automatonFor(key.role).states
	if states[key.state].final {
		p.imply(t, key.filler)
	}
	for _, m := range states[key.state].moves {
		key.state = m.to
		next, ok := p.states[key]
		switch {
		case len(states[m.to].moves) == 0:
			next = key.filler
		case !ok:
			next = p.pair(Rule{Kind: State, Role: key.role, N: key.state, Filler: key.filler}, Rule{})
			p.states[key] = next
		}
		if m.call {
			p.imply(t, p.only(m.role, next))
		} else {
			p.push(t, m.role, next)
		}
	}
}

func (p *Program) automatonFor(role Role) *automaton {
	if a := p.Roles[role].automaton; a != nil {
		return a
	}
	const start, final = 0, 1
	a := &automaton{states: []state{start: {moves: []move{{role: role, to: final}}}, final: {final: true}}}
	for _, c := range p.Roles[role].chains {
		if !p.Sub(role, c.implies) {
			continue
		}
		switch inner, first, last := p.split(c); {
		case first && last:
			a.skip(final, start)
		case first:
			p.addPath(a, final, inner, final)
		case last:
			p.addPath(a, start, inner, start)
		default:
			p.addPath(a, start, inner, final)
		}
	}
	for _, sub := range p.highestComposites(role) {
		p.addPath(a, start, []Role{sub}, final)
	}
	a.removeSkips()
	a.mergeAlike()
	p.Roles[role].automaton = a
	return a
}

func (a *automaton) skip(from, to int32) { a.states[from].skips = append(a.states[from].skips, to) }

// addPath leads from one state to another by the paths that imply each role in turn.
func (p *Program) addPath(a *automaton, from int32, roles []Role, to int32) {
	for _, r := range roles {
		inner := p.automatonFor(r).states
		if len(a.states)+len(inner) > maxStates {
			inner = []state{{moves: []move{{role: r, to: 1, call: !p.Simple(r)}}}, {final: true}}
		}
		from = a.embed(from, inner)
	}
	a.skip(from, to)
}

// embed puts a copy of the states after from, and returns a new state after them.
func (a *automaton) embed(from int32, states []state) int32 {
	offset := int32(len(a.states))
	end := offset + int32(len(states))
	a.skip(from, offset)
	for _, s := range states {
		var copied state
		for _, m := range s.moves {
			m.to += offset
			copied.moves = append(copied.moves, m)
		}
		if s.final {
			copied.skips = []int32{end}
		}
		a.states = append(a.states, copied)
	}
	a.states = append(a.states, state{})
	return end
}
