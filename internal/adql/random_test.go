package adql_test

// Random models, with a reference that follows the paper's definitions by brute
// force and shares nothing with the evaluator.

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

type (
	scope map[string][]string
	tuple []string
)

type world struct {
	*rand.Rand
	script   strings.Builder
	members  map[string][]string // decomposed
	columns  map[string][]string
	links    map[string][]tuple // closed
	policies []func(scope) bool
}

// Containers a, b and c hold names and numbers; x and y are empty, so take any number.
var (
	containers = []string{"a", "b", "c", "x", "y"}
	numbers    = []string{"-1.5", "0", "2", "2.25", "10"}
	names      = []string{"Ann", "O'Hara", "<b>&", " c ", "007"}
	relations  = []string{"r", "s", "t", "u"}
)

func pick[T any](w *world, list []T) T { return list[w.IntN(len(list))] }

func (w *world) several(list []string, most int) (some []string) {
	for range 1 + w.IntN(most) {
		some = append(some, pick(w, list))
	}
	return some
}

func quoted(list []string) string { return `"` + strings.Join(list, `", "`) + `"` }

func (w *world) say(format string, args ...any) { fmt.Fprintf(&w.script, format+";\n", args...) }

func (w *world) domain(container string) []string {
	if container >= "x" {
		return numbers
	}
	return w.members[container]
}

func newWorld(seed uint64) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 0)), members: scope{}, columns: scope{}, links: map[string][]tuple{}}
	w.say("CREATE CONTAINERS a, b, c, x, y; CREATE ENTITIES {%s}", quoted(names))
	finite := containers[:3]
	for _, c := range finite {
		w.members[c] = append(w.several(numbers, 3), w.several(names, 2)...)
		w.say("CREATE ASSIGNMENTS %s: {%s}", c, quoted(w.members[c]))
	}
	var nested []tuple
	for range w.IntN(4) {
		nested = append(nested, tuple{pick(w, finite), pick(w, finite)})
		w.say("CREATE ASSIGNMENTS %s: {(%s)}", nested[len(nested)-1][0], nested[len(nested)-1][1])
	}
	for _, pair := range slices.Repeat(nested, len(nested)) {
		w.members[pair[0]] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(w.members[pair[0]], w.members[pair[1]]))))
	}
	for _, name := range relations {
		w.relation(name)
	}
	for i := range 1 + w.IntN(3) {
		first, firstHolds := w.test()
		second, secondHolds := w.test()
		w.say("CREATE TEST t%d: %s; CREATE POLICY p%[1]d: {t%[1]d, %[3]s}", i, first, second)
		w.policies = append(w.policies, func(s scope) bool { return firstHolds(s) && secondHolds(s) })
	}
	return w
}

func (w *world) relation(name string) {
	columns, properties := w.several(containers, 3), ""
	if w.IntN(2) == 0 {
		columns, properties = []string{columns[0], columns[0]}, strings.Join(w.several([]string{"REFLEXIVE", "SYMMETRIC", "TRANSITIVE"}, 3), " ")
	}
	w.say("CREATE RELATION %s(%s) %s", name, strings.Join(columns, ", "), properties)
	var links []tuple
	add := func(link ...string) {
		if !slices.ContainsFunc(links, func(l tuple) bool { return slices.Equal(l, link) }) {
			links = append(links, link)
		}
	}
	for range w.IntN(5 * len(columns)) {
		var link tuple
		for _, c := range columns {
			link = append(link, pick(w, w.domain(c)))
		}
		w.say("CREATE LINKS ON %s: {(%s)}", name, quoted(link))
		add(link...)
	}
	for size := -1; size != len(links); {
		size = len(links)
		for _, l := range links {
			if strings.Contains(properties, "SYMMETRIC") {
				add(l[1], l[0])
			}
			for _, k := range links {
				if strings.Contains(properties, "TRANSITIVE") && l[1] == k[0] {
					add(l[0], k[1])
				}
			}
		}
	}
	if strings.Contains(properties, "REFLEXIVE") {
		for _, entity := range w.domain(columns[0]) {
			add(entity, entity)
		}
	}
	w.columns[name], w.links[name] = columns, links
}

func (w *world) term(depth int, fixed []string) (string, func(scope) []string) {
	container := pick(w, containers)
	switch choice := w.IntN(6 + 4*depth); {
	case choice == 0:
		return container, func(scope) []string { return w.members[container] }
	case choice == 1:
		entities := w.several(fixed, 3)
		return "{" + quoted(entities) + "}", func(scope) []string { return entities }
	case choice < 6:
		return "[" + container + "]", func(s scope) []string { return s[container] }
	}
	name := pick(w, relations)
	texts := make([]string, len(w.columns[name]))
	args, target := map[int]func(scope) []string{}, w.IntN(len(texts))
	for i := range texts {
		if texts[i] = "."; i != target {
			texts[i], args[i] = w.term(depth-1, slices.Concat(names, numbers))
		}
	}
	return name + "(" + strings.Join(texts, ", ") + ")", func(s scope) (found []string) {
		links := slices.Clone(w.links[name])
		for i, arg := range args {
			allowed := arg(s)
			links = slices.DeleteFunc(links, func(l tuple) bool { return !slices.Contains(allowed, l[i]) })
		}
		for _, link := range links {
			found = append(found, link[target])
		}
		return found
	}
}

func extremes(entities []string) (least, greatest float64) {
	least, greatest = math.Inf(1), math.Inf(-1)
	for _, entity := range entities {
		if x, err := strconv.ParseFloat(entity, 64); err == nil && slices.Contains(numbers, entity) {
			least, greatest = min(least, x), max(greatest, x)
		}
	}
	return least, greatest
}

func (w *world) test() (string, func(scope) bool) {
	operator := pick(w, []string{"theta", "theta", "theta", "<", "<=", ">", ">="})
	leftText, left := w.term(2, numbers)
	rightText, right := w.term(1, numbers)
	text := fmt.Sprintf("(%s, %s, %s)", leftText, rightText, operator)
	return text, func(s scope) bool {
		for _, c := range containers {
			if len(s[c]) == 0 && strings.Contains(text, "["+c+"]") {
				return false
			}
		}
		a, b := left(s), right(s)
		aMin, aMax := extremes(a)
		bMin, bMax := extremes(b)
		return map[string]bool{
			"theta": slices.ContainsFunc(a, func(entity string) bool { return slices.Contains(b, entity) }),
			"<":     aMax < bMin, "<=": aMax <= bMin, ">": aMin > bMax, ">=": aMin >= bMax,
		}[operator]
	}
}

// scope leaves some variables out, and now and then gives one a value from elsewhere.
func (w *world) scope() (s scope, valid bool) {
	s, valid = scope{}, true
	for _, c := range containers {
		if w.IntN(10) > 0 {
			s[c] = w.several(w.domain(c), 1+w.IntN(3))
		}
	}
	if c := pick(w, containers[:3]); w.IntN(20) == 0 && strings.Contains(w.script.String(), "["+c+"]") {
		s[c], valid = append(s[c], "stranger"), false
	}
	return s, valid
}

func (w *world) granting(s scope) string {
	for i, holds := range w.policies {
		if holds(s) {
			return fmt.Sprint("p", i)
		}
	}
	return ""
}
