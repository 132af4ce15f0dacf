package rules

// Lazy unfolding (Baader et al., "An Empirical Analysis of Optimization
// Techniques for Terminological Representation Systems"). A class with one
// acyclic definition and no other told axiom is only a name for that
// definition, so no node has to find out whether it is a member. A definition
// that absorption recognises with no search is absorbed instead.

import "github.com/xacml-reasoner/reasoner/dl"

type definition struct {
	body     dl.Concept
	axiom    int
	entered  bool
	unfolded bool
}

// unfoldLazily translates the defined classes, and tells which axioms that
// leaves nothing more to do for.
func (p *Program) unfoldLazily(axioms []dl.Axiom) map[int]bool {
	classes := p.findDefinitions(axioms)
	lazy := map[int]bool{}
	for _, class := range classes {
		t := p.Term(class)
		if d := p.definitions[class]; d.unfolded {
			lazy[d.axiom] = true
			p.imply(p.join(p.Decide, p.trigger(t)), p.choice(t))
		}
	}
	return lazy
}

func (p *Program) findDefinitions(axioms []dl.Axiom) (classes []dl.Concept) {
	told := map[dl.Concept]int{}
	for _, a := range axioms {
		switch a.Kind {
		case dl.SubClass:
			told[a.Concepts[0]]++
		case dl.EquivalentClasses, dl.DisjointClasses:
			for _, c := range a.Concepts {
				told[c]++
			}
		default:
		}
	}
	p.definitions = map[dl.Concept]*definition{}
	for i, a := range axioms {
		if a.Kind != dl.EquivalentClasses || len(a.Concepts) != 2 {
			continue
		}
		for side, c := range a.Concepts {
			if p.Store.Kind(c) == dl.KindClass && !c.Negated() && told[c] == 1 {
				p.definitions[c] = &definition{body: a.Concepts[1-side], axiom: i}
				classes = append(classes, c)
				break
			}
		}
	}
	return classes
}

func (p *Program) translateClass(class dl.Concept) Term {
	if d := p.definitions[class]; d != nil && !d.entered {
		d.entered = true
		body := p.Term(d.body)
		if t, cyclic := p.terms[class]; cyclic {
			return t
		}
		if !p.Rules[body].exact {
			d.unfolded = true
			p.Classes[body] = append(p.Classes[body], class)
			return body
		}
	}
	t := p.atom()
	p.Classes[t] = []dl.Concept{class}
	return t
}
