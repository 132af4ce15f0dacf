// Package rwtest gives tests RW systems and instances, written out or at random.
package rwtest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// Text returns text as a file.
func Text(text string) *source.File { return &source.File{Name: "test", Text: text} }

// Read returns the text of a file.
func Read(tb testing.TB, path string) string {
	tb.Helper()
	f, err := source.Read(nil, path)
	require.NoError(tb, err)
	return f.Text
}

// Instance parses a system and an instance of it.
func Instance(tb testing.TB, system, instance string) *rw.Instance {
	tb.Helper()
	s, err := rw.Parse(Text(system))
	require.NoError(tb, err)
	in, err := rw.ParseInstance(Text(instance), s)
	require.NoError(tb, err)
	return in
}

// Variables returns every variable of an instance.
func Variables(in *rw.Instance) (all []rw.Variable) {
	var extend func(p *rw.Predicate, arguments []string)
	extend = func(p *rw.Predicate, arguments []string) {
		if len(arguments) == len(p.Parameters) {
			all = append(all, rw.Variable{Predicate: p, Arguments: arguments})
			return
		}
		for _, member := range in.Members(p.Parameters[len(arguments)].Class) {
			extend(p, append(arguments[:len(arguments):len(arguments)], member))
		}
	}
	for _, p := range in.System.Predicates {
		extend(p, nil)
	}
	return all
}

// Requests returns every request of an instance.
func Requests(in *rw.Instance) (all []rw.Request) {
	for _, v := range Variables(in) {
		for _, user := range in.Members(in.System.Agents()) {
			all = append(all, rw.Request{User: user, Action: rw.Read, Variable: v}, rw.Request{User: user, Action: rw.Write, Variable: v})
		}
	}
	return all
}

// Shuffle gives each variable of an instance a random value.
func Shuffle(random *rand.Rand, in *rw.Instance) {
	for _, v := range Variables(in) {
		in.State.Set(v, random.IntN(5) < 2)
	}
}

// Random returns an instance of a random system, with at most 12 variables. Its
// names clash with SQL's and with each other, and its members hold quotes and SQL.
func Random(tb testing.TB, random *rand.Rand) *rw.Instance {
	tb.Helper()
	g := generator{random}
	var b strings.Builder
	b.WriteString("AccessControlSystem Random Class Order;\n")
	b.WriteString("Predicate test(user: Agent), order(id: Order), select(x-y: Agent, x_y: Order), agent(aB: Agent, ab: Agent);\n")
	for _, p := range predicates {
		scope := []binder{{"user", "Agent"}}
		var formals []string
		for i, class := range p.classes {
			formals = append(formals, fmt.Sprint("v", i))
			scope = append(scope, binder{formals[i], class})
		}
		fmt.Fprintf(&b, "%s(%s) {\n", p.name, strings.Join(formals, ", "))
		for _, action := range []string{"read", "write"} {
			if random.IntN(8) > 0 {
				fmt.Fprintf(&b, "  %s: %s;\n", action, g.formula(scope, 3))
			}
		}
		b.WriteString("}\n")
	}
	orders := []string{``, `"requester"`, `"o'brien", "<&> \"x\", y)"`, `"é ?1 $1", "\\"`}[random.IntN(4)]
	in := Instance(tb, b.String()+"End", `Agent = {"o'brien", "x' OR 1=1; --"}; Order = {`+orders+`};`)
	Shuffle(random, in)
	return in
}

type binder struct{ name, class string }

var predicates = []struct {
	name    string
	classes []string
}{{"test", []string{"Agent"}}, {"order", []string{"Order"}}, {"select", []string{"Agent", "Order"}}, {"agent", []string{"Agent", "Agent"}}}

type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) formula(scope []binder, depth int) string {
	switch n := g.IntN(10); {
	case depth == 0 || n == 0:
		return g.pick("", "~") + g.atomic(scope)
	case n == 1:
		return "~" + g.formula(scope, depth-1)
	case n < 4:
		b := binder{g.pick("q", "r", "v0"), g.pick("Agent", "Order")}
		inner := []binder{b}
		for _, outer := range scope {
			if outer.name != b.name {
				inner = append(inner, outer)
			}
		}
		return fmt.Sprintf("%s %s: %s [%s]", g.pick("E", "A"), b.name, b.class, g.formula(inner, depth-1))
	}
	return "(" + g.formula(scope, depth-1) + g.pick(" & ", " and ", " & ", " | ", " or ", " -> ") + g.formula(scope, depth-1) + ")"
}

func (g generator) atomic(scope []binder) string {
	names := map[string][]string{}
	for _, b := range scope {
		names[b.class] = append(names[b.class], b.name)
	}
	switch n := g.IntN(20); {
	case n == 0:
		return g.pick("true", "false")
	case n < 4:
		same := names[scope[g.IntN(len(scope))].class]
		return g.pick(same...) + "=" + g.pick(same...)
	}
	p := predicates[g.IntN(len(predicates))]
	var arguments []string
	for _, class := range p.classes {
		if len(names[class]) == 0 {
			return g.atomic(scope)
		}
		arguments = append(arguments, g.pick(names[class]...))
	}
	return p.name + "(" + strings.Join(arguments, ", ") + ")"
}
