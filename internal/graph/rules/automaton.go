package rules

// Role automata (Horrocks, Kutz and Sattler, "The Even More Irresistible
// SROIQ"). Edges that transitivity or a chain implies are never drawn. Instead
// ∀R.C runs an automaton for the paths that imply R, whose states are terms.

import "github.com/xacml-reasoner/reasoner/internal/source"

// maxStates bounds an automaton, which can be exponential in the depth of the
// role hierarchy.
const maxStates = 2000

// An automaton starts in its first state. A partial one lacks some paths.
type automaton struct {
	states  []state
	partial bool
}

type state struct {
	final bool
	moves []move
	skips []int32 // the states that it may go to with no edge
}

type move struct {
	role Role
	to   int32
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
		if p.automatonFor(role).partial {
			at := p.Roles[role].chains[0].position
			p.imply(start, p.doubt(source.Errorf(at, "the role chains nest too deeply, and are only partly honoured")))
		}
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
		p.push(t, m.role, next)
	}
}

func (p *Program) automatonFor(role Role) *automaton {
	if a := p.Roles[role].automaton; a != nil {
		return a
	}
	const start, final = 0, 1
	a := &automaton{states: []state{start: {moves: []move{{role, final}}}, final: {final: true}}}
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

// addPath leads from one state to another through a copy of each role's automaton.
func (p *Program) addPath(a *automaton, from int32, roles []Role, to int32) {
	for _, r := range roles {
		inner := p.automatonFor(r)
		a.partial = a.partial || inner.partial
		if len(a.states)+len(inner.states) >= maxStates {
			a.partial = true
			return
		}
		offset := int32(len(a.states))
		end := offset + int32(len(inner.states))
		a.skip(from, offset)
		for _, s := range inner.states {
			var copied state
			for _, m := range s.moves {
				copied.moves = append(copied.moves, move{m.role, offset + m.to})
			}
			if s.final {
				copied.skips = []int32{end}
			}
			a.states = append(a.states, copied)
		}
		a.states, from = append(a.states, state{}), end
	}
	a.skip(from, to)
}
