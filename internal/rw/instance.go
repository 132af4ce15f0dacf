package rw

// An instance file gives the members of each class, and then the variables
// that are true at the start:
//
//	Agent = {ann, bob};
//	Paper = {p1};
//	chair(ann); author(p1, bob);

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// An Instance gives a system finite classes and a state.
type Instance struct {
	System   *System
	State    State
	Warnings []source.Diagnostic

	members map[*Class][]string
	has     map[membership]bool
}

type membership struct {
	class *Class
	name  string
}

// Members returns a class's members, in the order given.
func (in *Instance) Members(class *Class) []string { return in.members[class] }

// Has reports whether a class has that member.
func (in *Instance) Has(class *Class, name string) bool { return in.has[membership{class, name}] }

// CheckAgent returns an error unless name is one of the agents.
func (in *Instance) CheckAgent(name string) error {
	if agents := in.System.Agents(); !in.Has(agents, name) {
		return fmt.Errorf("%q is not an Agent of this instance%s", name, source.Suggest(name, in.Members(agents)))
	}
	return nil
}

// ParseInstance reads an instance of a system.
func ParseInstance(f *source.File, system *System) (*Instance, error) {
	in := &Instance{System: system, State: State{}, Warnings: f.Warnings, members: map[*Class][]string{}, has: map[membership]bool{}}
	p := newParser(f, system, in)
	for p.Peek().Kind != scan.End {
		if !p.Try(p.instanceStatement) {
			p.skipPast(";")
		}
	}
	if err := p.Faults.Err(); err != nil {
		return nil, err
	}
	for _, class := range system.Classes {
		if _, given := in.members[class]; !given {
			p.Errorf(p.Peek(), "the members of %s are not given; write %[1]s = {a, b}; or %[1]s = {};", class.Name)
		}
	}
	if err := p.Faults.Err(); err != nil {
		return nil, err
	}
	return in, nil
}

func (p *parser) instanceStatement() {
	switch after := p.Ahead(1); {
	case after.Is("="):
		p.classMembers()
	case after.Is("("):
		if v := p.variable(); v.Predicate != nil {
			p.instance.State.Set(v, true)
		}
	default:
		p.Expected("a class's members, as in Agent = {a, b}, or a true variable, as in chair(a)")
	}
	p.Expect(";")
}

func (p *parser) classMembers() {
	start, in := p.Peek(), p.instance
	class := p.class()
	if _, given := in.members[class]; given && class != nil {
		p.Failf(start, "the members of %s are given twice", class.Name)
	}
	in.members[class] = nil
	p.Expect("=")
	p.Expect("{")
	if p.Accept("}") {
		return
	}
	p.list(func() {
		t := p.termName()
		if t.Text == "" || source.Printable(t.Text) != t.Text || strings.ContainsAny(t.Text, "\ufffe\uffff") {
			p.Errorf(t, "a name cannot be empty or hold a control character")
		} else if in.Has(class, t.Text) {
			p.Errorf(t, "%q is listed twice", t.Text)
		}
		in.members[class], in.has[membership{class, t.Text}] = append(in.members[class], t.Text), true
	}, "}")
}

func (p *parser) variable() Variable {
	atom := p.atom()
	v := Variable{Predicate: atom.Predicate}
	for _, term := range atom.Terms {
		v.Arguments = append(v.Arguments, term.Constant)
	}
	return v
}

// checkMember makes sure that t names a member of the class, or of any class if that is nil.
func (p *parser) checkMember(t scan.Token, class *Class) {
	in := p.instance
	_, given := in.members[class]
	switch {
	case class == nil:
		if !slices.ContainsFunc(in.System.Classes, func(c *Class) bool { return in.Has(c, t.Text) }) {
			p.Errorf(t, "%q is not a member of any class", t.Text)
		}
	case !given:
		p.Errorf(t, "the members of %s have to be given before this, as in %[1]s = {a, b};", class.Name)
	case !in.Has(class, t.Text):
		p.Errorf(t, "%q is not a member of %s%s", t.Text, class.Name, p.suggest(t.Text, func() []string { return in.Members(class) }))
	}
}

// ParseVariable reads one variable, such as "author(p1, ann)".
func (in *Instance) ParseVariable(f *source.File) (Variable, error) {
	return parseWhole(in, f, (*parser).variable)
}

// ParseGoal reads a formula that may name the instance's members, and has no user.
func (in *Instance) ParseGoal(f *source.File) (*Formula, error) {
	return parseWhole(in, f, (*parser).formula)
}

func parseWhole[T any](in *Instance, f *source.File, parse func(*parser) T) (result T, err error) {
	p := newParser(f, in.System, in)
	p.Try(func() {
		result = parse(p)
		p.finish()
	})
	return result, p.Faults.Err()
}
