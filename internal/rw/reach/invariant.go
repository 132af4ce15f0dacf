package reach

// Property-directed reachability, after Bradley, "SAT-Based Model Checking
// without Unrolling". Frame i is a set of lemmas that hold after up to i steps.
// A state of the last frame that meets the goal is traced backwards, either to
// the start, which gives a plan, or to a new lemma. When two frames are the
// same, their lemmas hold after any number of steps.
//
// A step flips one variable, so it enters a cube by one of the cube's literals.
// Each is asked about by assumptions alone, and no copy of the state is needed.

import (
	"cmp"
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/sat"
)

// callOverhead and the size of the circuit are about the work of one call of the solver.
const callOverhead = 2000

// An obligation is a cube to rule out of a frame. From each of its states,
// flip leads into next; if next is nil, they meet the goal.
type obligation struct {
	cube  cube
	frame int
	flip  int
	next  *obligation
	order int
}

// A frame has its own lemmas and those of all later frames.
type frame struct {
	on        sat.Lit
	forbidden []cube
}

type invariantSearch struct {
	*clauses
	frames []frame
	open   queue[*obligation]

	plan   plan
	proved bool // frames has been cut to those that make the invariant
}

func newInvariantSearch(p *problem) *invariantSearch {
	s := &invariantSearch{clauses: newClauses(p)}
	s.open.compare = func(a, b *obligation) int { return cmp.Or(a.frame-b.frame, b.order-a.order) }
	s.frames = []frame{{on: s.solver.NewInput()}}
	for _, input := range p.inputs {
		s.forbid(cube{input}, s.frames[0].on.Not())
	}
	s.addFrame()
	return s
}

func (s *invariantSearch) last() int { return len(s.frames) - 1 }

func (s *invariantSearch) addFrame() {
	on := s.solver.NewInput()
	s.solver.AddClause(s.frames[s.last()].on.Not(), on)
	s.frames = append(s.frames, frame{on: on})
}

func (s *invariantSearch) invariant() (forbidden []cube) {
	for _, f := range s.frames {
		forbidden = append(forbidden, f.forbidden...)
	}
	return forbidden
}

// advance takes one turn. Once ctx has ended, the search cannot go on.
func (s *invariantSearch) advance(ctx context.Context) {
	for end := s.calls + 1 + turnWork/(callOverhead+s.size); s.calls < end && s.plan == nil && !s.proved && ctx.Err() == nil; {
		if s.open.Len() > 0 {
			s.discharge(ctx, s.open.pop())
			continue
		}
		switch goal := (cube{s.goal}); s.solve(ctx, goal, s.frames[s.last()].on) {
		case sat.Satisfiable:
			s.owe(&obligation{cube: s.justify(goal), frame: s.last()})
		case sat.Unsatisfiable:
			s.propagate(ctx)
		}
	}
}

func (s *invariantSearch) owe(o *obligation) {
	if !o.cube.holdsAtStart() {
		o.order = s.calls
		s.open.push(o)
		return
	}
	for s.plan = (plan{}); o.next != nil; o = o.next {
		s.plan = append(s.plan, o.flip)
	}
}

func (s *invariantSearch) discharge(ctx context.Context, o *obligation) {
	if s.solve(ctx, o.cube, s.frames[o.frame].on) == sat.Satisfiable {
		lemma, earlier := s.block(ctx, o.cube, o.frame)
		if earlier != nil {
			earlier.next = o
			s.owe(o)
			s.owe(earlier)
		}
		if lemma == nil {
			return
		}
		s.learn(s.generalise(ctx, lemma, o.frame), o.frame)
	}
	// To try again in the next frame finds plans that are longer than the frames are many.
	if o.frame++; o.frame <= s.last() {
		s.owe(o)
	}
}

// block returns a part of c, false at the start, that no step enters from the
// frame before. Failing that it returns states of that frame which step into c,
// or neither if ctx has ended.
func (s *invariantSearch) block(ctx context.Context, c cube, frame int) (lemma cube, earlier *obligation) {
	lemma = cube{c[slices.IndexFunc(c, func(l dl.Concept) bool { return !l.Negated() })]}
	for i := 0; i < len(lemma); i++ {
		before := s.entering(c, lemma[i])
		switch s.solve(ctx, before, s.frames[frame-1].on) {
		case sat.Interrupted:
			return nil, nil
		case sat.Satisfiable:
			return nil, &obligation{cube: s.justify(before), frame: frame - 1, flip: s.number[lemma[i].Positive()]}
		}
		for _, l := range c {
			if slices.Contains(s.solver.Core(), s.lit(l)) && !slices.Contains(lemma, l) {
				lemma = append(lemma, l)
			}
		}
	}
	slices.Sort(lemma)
	return lemma, nil
}

// generalise drops each literal that a lemma can do without.
func (s *invariantSearch) generalise(ctx context.Context, lemma cube, frame int) cube {
	for _, l := range lemma {
		wider := slices.DeleteFunc(slices.Clone(lemma), func(m dl.Concept) bool { return m == l })
		if len(wider) == len(lemma) || wider.holdsAtStart() {
			continue
		}
		if stronger, _ := s.block(ctx, wider, frame); stronger != nil {
			lemma = stronger
		}
	}
	return lemma
}

func (s *invariantSearch) learn(lemma cube, frame int) {
	f := &s.frames[frame]
	f.forbidden = append(f.forbidden, lemma)
	s.forbid(lemma, f.on.Not())
}

// propagate opens a frame, and moves each lemma as far forward as it holds.
func (s *invariantSearch) propagate(ctx context.Context) {
	s.addFrame()
	for i := 1; i < s.last(); i++ {
		s.frames[i].forbidden = slices.DeleteFunc(s.frames[i].forbidden, func(c cube) bool {
			if s.solve(ctx, c, s.frames[i+1].on) == sat.Unsatisfiable {
				return true // later lemmas imply it
			}
			lemma, _ := s.block(ctx, c, i+1)
			if lemma != nil {
				s.learn(lemma, i+1)
			}
			return lemma != nil
		})
		if len(s.frames[i].forbidden) == 0 {
			s.frames, s.proved = s.frames[i:], true
			return
		}
	}
}
