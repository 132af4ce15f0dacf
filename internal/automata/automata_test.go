package automata_test

import (
	"context"
	"fmt"
	"math/rand"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/automata"
)

// A sample is a language with an independent test of membership.
type sample struct {
	name     string
	language *automata.Language
	has      func(string) bool
}

func pick[T any](r *rand.Rand, from ...T) T { return from[r.Intn(len(from))] }

// randomPattern keeps to what XPath and Go write and read alike.
func randomPattern(r *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(r, "a", "a", "b", "b", "[ab]", "[^a]", "[Aa]", ".", "^", "$", "()", `[^\s\S]`)
	}
	left, right := randomPattern(r, depth-1), randomPattern(r, r.Intn(depth))
	return pick(r, left+right, left+right, "("+left+"|"+right+")", "^"+left+"$",
		"("+left+")"+pick(r, "*", "+", "?", "{2}", "{0,2}", "{2,}"))
}

func randomSample(t *testing.T, r *rand.Rand) sample {
	arg := pick(r, "", "a", "b", "ab", "Ab", "aab")
	switch r.Intn(16) {
	case 0:
		return sample{"=" + arg, pattern(t, "^"+arg+"$"), func(s string) bool { return s == arg }}
	case 1:
		return sample{"prefix " + arg, automata.Prefix(arg), func(s string) bool { return strings.HasPrefix(s, arg) }}
	case 2:
		return sample{"suffix " + arg, automata.Suffix(arg), func(s string) bool { return strings.HasSuffix(s, arg) }}
	case 3:
		return sample{"contains " + arg, automata.Contains(arg), func(s string) bool { return strings.Contains(s, arg) }}
	case 4:
		return sample{"fold " + arg, automata.EqualFold(arg), func(s string) bool { return strings.EqualFold(s, arg) }}
	case 5:
		return sample{"<" + arg, automata.Below(arg, false), func(s string) bool { return s < arg }}
	case 6:
		return sample{"≤" + arg, automata.Below(arg, true), func(s string) bool { return s <= arg }}
	case 7:
		least, most := r.Intn(3), r.Intn(5)-1
		l, err := automata.Length(least, most)
		require.NoError(t, err)
		return sample{fmt.Sprint("length", least, most), l, func(s string) bool {
			return len([]rune(s)) >= least && (most < 0 || len([]rune(s)) <= most)
		}}
	}
	text := randomPattern(r, 3)
	return sample{text, pattern(t, text), regexp.MustCompile(strings.ReplaceAll(text, ".", `[^\n\r]`)).MatchString}
}

func pattern(tb testing.TB, text string) *automata.Language {
	l, err := automata.Pattern(text)
	require.NoError(tb, err)
	return l
}

func query(tb testing.TB, in, out []string) (q automata.Query) {
	for _, text := range in {
		q.In = append(q.In, pattern(tb, text))
	}
	for _, text := range out {
		q.Out = append(q.Out, pattern(tb, text))
	}
	return q
}

func shortStrings() []string {
	all := []string{""}
	for i := 0; len(all[i]) < 4; i++ {
		for _, r := range "abAc\n" {
			all = append(all, all[i]+string(r))
		}
	}
	return all
}

func TestHasAgreesWithGo(t *testing.T) {
	r, texts := rand.New(rand.NewSource(1)), shortStrings()
	for range 1000 {
		s := randomSample(t, r)
		for _, text := range texts {
			if s.language.Has(text) != s.has(text) {
				t.Fatalf("%s on %q: want %t", s.name, text, s.has(text))
			}
		}
	}
}

func TestMembersAgreeWithEnumeration(t *testing.T) {
	const k = 5
	r, texts, sizes := rand.New(rand.NewSource(2)), shortStrings(), map[int]int{}
	for range 3000 {
		var q automata.Query
		var names []string
		has := func(string) bool { return true }
		for range 1 + r.Intn(4) {
			s, in, before := randomSample(t, r), r.Intn(2) == 0, has
			if names = append(names, fmt.Sprint(in, " ", s.name)); in {
				q.In = append(q.In, s.language)
			} else {
				q.Out = append(q.Out, s.language)
			}
			has = func(text string) bool { return before(text) && s.has(text) == in }
		}
		members, err := new(automata.Budget).Members(t.Context(), q, k)
		require.NoError(t, err, names)
		sizes[len(members)]++
		for i, member := range members {
			require.True(t, has(member) && slices.Index(members, member) == i, "%q of %q in %q", member, members, names)
		}
		for _, text := range texts {
			if len(members) < k && has(text) {
				require.Contains(t, members, text, names)
			}
		}
	}
	require.Len(t, sizes, k+1, "every size should come up")
}

func TestFindIsReadable(t *testing.T) {
	for _, c := range []struct {
		in, out []string
		want    string
	}{
		{nil, nil, "a"},
		{[]string{`^https?://host/.*[^/]$`}, []string{`^http:`, `/a`}, "https://host/b"},
		{[]string{`^\d{3}-\w+$`}, nil, "000-a"},
		{[]string{`^(é|xy)$`}, nil, "xy"},
		{[]string{`^\s$`}, nil, " "},
		{[]string{`^a*$`}, []string{`a`}, ""},
	} {
		got, found, err := new(automata.Budget).Find(t.Context(), query(t, c.in, c.out))
		require.NoError(t, err)
		require.True(t, found)
		require.Equal(t, c.want, got)
	}
}

func TestOnlyXMLCharacters(t *testing.T) {
	members, err := new(automata.Budget).Members(t.Context(), query(t, []string{`^[\x00-\x1f\uFFFE\uFFFF]$`}, nil), 9)
	require.NoError(t, err)
	require.ElementsMatch(t, []string{"\t", "\n", "\r"}, members)
}

func TestEqualFoldLowersEachCharacter(t *testing.T) {
	members, err := new(automata.Budget).Members(t.Context(), automata.Query{In: []*automata.Language{automata.EqualFold("I")}}, 9)
	require.NoError(t, err)
	require.ElementsMatch(t, []string{"i", "I", "İ"}, members)
	require.True(t, automata.EqualFold("k").Has("\u212a"))
	require.False(t, automata.EqualFold("s").Has("ſ"))
}

func TestFacetIsAnchoredAndCounted(t *testing.T) {
	l, err := automata.Facet("[0-9]{3}|x")
	require.NoError(t, err)
	members, err := new(automata.Budget).Members(t.Context(), automata.Query{In: []*automata.Language{l}}, 5000)
	require.NoError(t, err)
	require.Len(t, members, 1001)
}

// The deterministic automata of these have 2^30 states or more.
func TestBlowUpIsAvoided(t *testing.T) {
	var words []string
	for i := range 40 {
		words = append(words, fmt.Sprintf("<%d>", i))
	}
	for _, c := range []struct {
		in, out []string
		found   bool
	}{
		{[]string{`a[ab]{40}$`}, []string{`b[ab]{39}$`}, true},
		{[]string{`a[ab]{40}$`}, []string{`a.{40}$`}, false},
		{[]string{`a.{30}$`, `b.{30}$`}, nil, false},
		{words, nil, true},
	} {
		q := query(t, c.in, c.out)
		got, found, err := new(automata.Budget).Find(t.Context(), q)
		require.NoError(t, err, c.in)
		require.Equal(t, c.found, found, c.in)
		require.Equal(t, found, q.Has(got))
	}
}

var tooHard = map[string][2][]string{
	"subsets": {{`^[ab]{41,}$`}, {`a[ab]{40}$`, `b[ab]{40}$`}},
	"product": {{`^(a{97})+$`, `^(a{101})+$`, `^(a{103})+$`, `^(a{107})+$`}, nil},
	"wide":    {{`^[ab]{4001,}$`}, {`a[ab]{4000}$`, `b[ab]{4000}$`}},
}

func TestLimits(t *testing.T) {
	q := query(t, tooHard["subsets"][0], tooHard["subsets"][1])
	_, _, err := new(automata.Budget).Find(t.Context(), q)
	require.ErrorIs(t, err, automata.ErrLimit)

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err = new(automata.Budget).Find(ended, q)
	require.ErrorIs(t, err, context.Canceled)

	_, err = new(automata.Budget).Has(pattern(t, `a{50000}`), strings.Repeat("a", 50000))
	require.ErrorIs(t, err, automata.ErrLimit)

	_, err = automata.Length(0, automata.MaxLength+1)
	require.ErrorIs(t, err, automata.ErrLimit)
}

// BenchmarkLimit measures what it costs to give up.
func BenchmarkLimit(b *testing.B) {
	for name, c := range tooHard {
		b.Run(name, func(b *testing.B) {
			q := query(b, c[0], c[1])
			b.ReportAllocs()
			for b.Loop() {
				_, _, err := new(automata.Budget).Find(b.Context(), q)
				require.ErrorIs(b, err, automata.ErrLimit)
			}
		})
	}
}
