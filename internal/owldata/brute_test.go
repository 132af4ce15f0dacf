package owldata_test

import (
	"fmt"
	"math/big"
	"math/rand"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/owldata"
)

// A sample is a value, held in a way that owes nothing to the solver.
type sample struct {
	kind   string // "number", "string", "boolean" or "other"
	number float64
	text   string
}

// universe has at least four members of each infinite cell that randomRange can cut out.
func universe() []sample {
	all := []sample{{kind: "boolean", text: "true"}, {kind: "boolean", text: "false"}}
	for eighths := -56; eighths <= 56; eighths++ {
		all = append(all, sample{kind: "number", number: float64(eighths) / 8})
	}
	for words := []string{""}; len(words[0]) <= 5; words = words[1:] {
		all = append(all, sample{kind: "string", text: words[0]})
		words = append(words, words[0]+"a", words[0]+"b")
	}
	for _, c := range "cdef" {
		for _, form := range []string{"%c", "%ca", "a%c", "a%ca", "%caa"} {
			all = append(all, sample{kind: "string", text: fmt.Sprintf(form, c)})
		}
		all = append(all, sample{kind: "other", text: string(c)})
	}
	return all
}

func sampleOf(l dl.Literal) sample {
	switch l.Datatype {
	case iri("integer"), iri("decimal"), iri("owl:rational"):
		r, _ := new(big.Rat).SetString(l.Lexical)
		number, _ := r.Float64()
		return sample{kind: "number", number: number}
	case iri("string"):
		return sample{kind: "string", text: l.Lexical}
	case iri("boolean"):
		return sample{kind: "boolean", text: l.Lexical}
	}
	return sample{kind: "other", text: fmt.Sprint(l)}
}

func randomRange(r *rand.Rand, s *dl.Store, depth int) (dl.Concept, func(sample) bool) {
	if depth > 0 {
		a, inA := randomRange(r, s, depth-1)
		b, inB := randomRange(r, s, r.Intn(depth))
		switch r.Intn(4) {
		case 0:
			return s.Or(a, b), func(v sample) bool { return inA(v) || inB(v) }
		case 1:
			return s.And(a, b.Not()), func(v sample) bool { return inA(v) && !inB(v) }
		case 2:
			return s.Or(a.Not(), b), func(v sample) bool { return !inA(v) || inB(v) }
		}
		return s.And(a, b), func(v sample) bool { return inA(v) && inB(v) }
	}
	low, high, n := float64(r.Intn(4)-3), float64(r.Intn(3)), r.Intn(3)
	isWhole := func(v sample) bool { return v.kind == "number" && v.number == float64(int(v.number)) }
	pattern := []string{"a*", "[ab]b?", "(ab|b)+"}[r.Intn(3)]
	matcher := regexp.MustCompile("^(" + pattern + ")$")
	choices := []struct {
		text  string
		holds func(sample) bool
	}{
		{fmt.Sprint("integer minInclusive=", low, " maxExclusive=", high), func(v sample) bool { return isWhole(v) && low <= v.number && v.number < high }},
		{fmt.Sprint("integer minExclusive=", low, " maxInclusive=", high), func(v sample) bool { return isWhole(v) && low < v.number && v.number <= high }},
		{fmt.Sprint("owl:real minInclusive=", low, " maxInclusive=", high), func(v sample) bool { return v.kind == "number" && low <= v.number && v.number <= high }},
		{"negativeInteger", func(v sample) bool { return isWhole(v) && v.number < 0 }},
		{fmt.Sprint("decimal{", low, ",0.5}"), func(v sample) bool { return v.kind == "number" && (v.number == low || v.number == 0.5) }},
		{"boolean", func(v sample) bool { return v.kind == "boolean" }},
		{"string{a,ab}", func(v sample) bool { return v.kind == "string" && (v.text == "a" || v.text == "ab") }},
		{"string pattern=" + pattern + " maxLength=" + strconv.Itoa(n), func(v sample) bool { return v.kind == "string" && matcher.MatchString(v.text) && len(v.text) <= n }},
		{"string length=" + strconv.Itoa(n), func(v sample) bool { return v.kind == "string" && len([]rune(v.text)) == n }},
	}
	choice := choices[r.Intn(len(choices))]
	return read(s, choice.text)[0], choice.holds
}

// assignable tries every choice of one value from each domain.
func assignable(domains [][]sample, distinct [][2]int, chosen []sample) bool {
	x := len(chosen)
	return x == len(domains) || slices.ContainsFunc(domains[x], func(v sample) bool {
		return !slices.ContainsFunc(distinct, func(p [2]int) bool { return p[0] == x && chosen[p[1]] == v }) &&
			assignable(domains, distinct, append(chosen, v))
	})
}

func TestAgainstBruteForce(t *testing.T) {
	r, all, solvable := rand.New(rand.NewSource(1)), universe(), 0
	const rounds = 1500
	for round := range rounds {
		s := dl.NewStore()
		var ranges [][]dl.Concept
		var tests []func(sample) bool
		var domains [][]sample
		var distinct [][2]int
		c, holds := randomRange(r, s, r.Intn(3))
		for x := range 1 + r.Intn(4) {
			if r.Intn(3) == 0 {
				c, holds = randomRange(r, s, r.Intn(3))
			}
			domain := slices.DeleteFunc(slices.Clone(all), func(v sample) bool { return !holds(v) })
			ranges, tests, domains = append(ranges, []dl.Concept{c}), append(tests, holds), append(domains, domain[:min(len(domain), 4)])
			for y := range x {
				if r.Intn(5) > 0 {
					distinct = append(distinct, [2]int{x, y})
				}
			}
		}
		values, ok, err := owldata.New(s).Solve(t.Context(), ranges, distinct)
		require.NoError(t, err)
		require.Equal(t, assignable(domains, distinct, nil), ok, "round %d", round)
		if !ok {
			continue
		}
		solvable++
		for x, l := range values {
			require.True(t, tests[x](sampleOf(l)) || l.Datatype == iri("owl:real"), "round %d: %v", round, l)
		}
		for _, pair := range distinct {
			require.NotEqual(t, sampleOf(values[pair[0]]), sampleOf(values[pair[1]]), "round %d", round)
		}
	}
	require.InDelta(t, rounds/2, solvable, rounds*0.35)
}

func TestColouringAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewSource(2))
	for round := range 500 {
		s := dl.NewStore()
		var ranges [][]dl.Concept
		var domains [][]sample
		var distinct [][2]int
		for x := range 8 {
			a, b, c := float64(r.Intn(4)), float64(r.Intn(4)), float64(r.Intn(4))
			ranges = append(ranges, read(s, fmt.Sprintf("integer{%v,%v,%v}", a, b, c)))
			domains = append(domains, []sample{{number: a}, {number: b}, {number: c}})
			for y := range x {
				if r.Intn(2) == 0 {
					distinct = append(distinct, [2]int{x, y})
				}
			}
		}
		values, ok, err := owldata.New(s).Solve(t.Context(), ranges, distinct)
		require.NoError(t, err)
		require.Equal(t, assignable(domains, distinct, nil), ok, "round %d", round)
		for _, pair := range distinct {
			require.True(t, !ok || values[pair[0]] != values[pair[1]], "round %d", round)
		}
	}
}
