package check_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
)

// A tree is a term of a second rewriter, which shares no code with the first.
type tree struct {
	name string
	args []*tree
	text string
}

func node(name string, args ...*tree) *tree {
	if len(args) == 0 {
		return &tree{name: name, text: name}
	}
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.text
	}
	return &tree{name, args, name + "(" + strings.Join(texts, ", ") + ")"}
}

func (t *tree) isVariable() bool { return strings.ContainsAny(t.name[:1], "XY") }

func (t *tree) some(test func(*tree) bool) bool {
	return test(t) || slices.ContainsFunc(t.args, func(arg *tree) bool { return arg.some(test) })
}

func (t *tree) matches(u *tree, bound map[string]*tree) bool {
	if !t.isVariable() {
		return t.name == u.name && slices.EqualFunc(t.args, u.args, func(a, b *tree) bool { return a.matches(b, bound) })
	}
	if bound[t.name] == nil {
		bound[t.name] = u
	}
	return bound[t.name].text == u.text
}

func (t *tree) with(bound map[string]*tree) *tree {
	if t.isVariable() {
		return bound[t.name]
	}
	args := make([]*tree, len(t.args))
	for i, arg := range t.args {
		args[i] = arg.with(bound)
	}
	return node(t.name, args...)
}

type naiveSystem [][2]*tree

func (s naiveSystem) String() (text string) {
	for _, rule := range s {
		text += fmt.Sprintf("%s -> %s\n", rule[0].text, rule[1].text)
	}
	return text
}

func (s naiveSystem) isValue(t *tree) bool {
	return !t.some(func(u *tree) bool {
		return u.isVariable() || u.name == "equal" || slices.ContainsFunc(s, func(rule [2]*tree) bool { return rule[0].name == u.name })
	})
}

// steps returns the reducts of t, the leftmost innermost by the first rule first.
func (s naiveSystem) steps(t *tree) (reducts []*tree) {
	for i, arg := range t.args {
		for _, reduct := range s.steps(arg) {
			args := slices.Clone(t.args)
			args[i] = reduct
			reducts = append(reducts, node(t.name, args...))
		}
	}
	if t.name == "equal" && s.isValue(t.args[0]) && s.isValue(t.args[1]) {
		reducts = append(reducts, node(map[bool]string{true: "True", false: "False"}[t.args[0].text == t.args[1].text]))
	}
	for _, rule := range s {
		if rule[0].name != t.name {
			continue
		}
		if bound := map[string]*tree{}; rule[0].matches(t, bound) {
			reducts = append(reducts, rule[1].with(bound))
		}
	}
	return reducts
}

// evaluate returns nil if it meets no normal form soon.
func (s naiveSystem) evaluate(t *tree) *tree {
	for i := 0; i < 60 && len(t.text) < 300; i++ {
		next := s.steps(t)
		if len(next) == 0 {
			return t
		}
		t = next[0]
	}
	return nil
}

// reach yields, nearest first, up to limit small terms that t reduces to in one step or more.
func (s naiveSystem) reach(t *tree, limit int) iter.Seq[*tree] {
	return func(yield func(*tree) bool) {
		seen := map[string]bool{}
		for queue := []*tree{t}; len(queue) > 0 && len(seen) < limit; queue = queue[1:] {
			for _, next := range s.steps(queue[0]) {
				if !seen[next.text] && len(next.text) < 200+limit {
					if seen[next.text], queue = true, append(queue, next); !yield(next) {
						return
					}
				}
			}
		}
	}
}

type symbol struct {
	name  string
	arity int
}

type generator struct{ *rand.Rand }

func (g generator) term(depth int, variables []string, inner []symbol) *tree {
	if depth == 0 || g.IntN(4) == 0 {
		leaves := slices.Concat(variables, variables, variables, []string{"a", "b", "grant", "deny", "True"})
		return node(leaves[g.IntN(len(leaves))])
	}
	return g.call(inner[g.IntN(len(inner))], depth, variables, inner)
}

func (g generator) call(root symbol, depth int, variables []string, inner []symbol) *tree {
	args := make([]*tree, root.arity)
	for i := range args {
		args[i] = g.term(depth-1, variables, inner)
	}
	return node(root.name, args...)
}

func (g generator) decision() *tree {
	return []*tree{node("grant"), node("deny"), node("f", node("X"))}[g.IntN(3)]
}

// tables returns a system like a role hierarchy, in which f recurs through the table g.
func (g generator) tables() (s naiveSystem, all []symbol) {
	constructors, x := []symbol{{"s", 1}, {"p", 2}}, node("X")
	s = naiveSystem{
		{node("f", x), node("access", node("g", x), g.term(0, []string{"X"}, nil))},
		{node("access", g.call(constructors[g.IntN(2)], 1, []string{"X"}, nil), node("Y")), node("f", node("Y"))},
	}
	if s[1][0].some(func(t *tree) bool { return t.name == "X" }) {
		s[1][1] = node("f", x)
	}
	for _, role := range []string{"a", "b"}[:g.IntN(3)] {
		junior := node([]string{"a", "b", "True"}[g.IntN(3)])
		s = append(s, [2]*tree{node("g", node(role)), s[1][0].args[0].with(map[string]*tree{"X": junior})})
	}
	for range 1 + g.IntN(2) {
		s = append(s, [2]*tree{node("g", g.term(g.IntN(2), nil, constructors)), g.term(2, nil, constructors)})
	}
	return s, append(constructors, symbol{"g", 1})
}

func (g generator) system() (s naiveSystem, all []symbol) {
	if g.IntN(5) == 0 {
		return g.tables()
	}
	defined := []symbol{{"access", 2}, {"f", 1}, {"g", 1}, {"a", 0}}[:2+g.IntN(3)]
	constructors := []symbol{{"s", 1}, {"s", 1}, {"p", 2}}
	patterns := constructors
	if g.IntN(3) == 0 {
		patterns = slices.Concat(constructors, defined)
	}
	all = slices.Concat(defined, defined, constructors, []symbol{{"equal", 2}})
	for i := range 1 + g.IntN(4) {
		left := g.call(defined[min(i, 1)*g.IntN(len(defined))], 1+g.IntN(3), []string{"X", "Y"}, patterns)
		variables := slices.DeleteFunc([]string{"X", "Y"}, func(v string) bool { return !strings.Contains(left.text, v) })
		right := g.term(g.IntN(4), variables, all)
		if g.IntN(2) == 0 { // recursion
			right = g.call(symbol{left.name, len(left.args)}, 1+g.IntN(3), variables, all)
		}
		s = append(s, [2]*tree{left, right})
	}
	for range g.IntN(3) { // requests get somewhere
		s = append(s, [2]*tree{node("access", node("X"), g.term(0, []string{"Y"}, nil)), g.decision()})
	}
	return s, all
}
