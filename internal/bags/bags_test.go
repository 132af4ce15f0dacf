package bags_test

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/automata"
	"github.com/xacml-reasoner/reasoner/internal/bags"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
)

// A fixture has two roles, a and b, of one sort.
type fixture struct {
	*dl.Store
	*bags.Theory
	tb   testing.TB
	a, b dl.Role
}

func newFixture(tb testing.TB, sort dl.Sort) fixture {
	s := dl.NewStore()
	return fixture{s, bags.New(s), tb, s.AttributeRole("a", dl.Domain{Sort: sort}), s.AttributeRole("b", dl.Domain{Sort: sort})}
}

func (f fixture) is(op dl.Op, arg string) dl.Concept { return f.Test(dl.Test{Op: op, Arg: arg}) }
func (f fixture) equal(arg string) dl.Concept        { return f.is(dl.OpEqual, arg) }
func (f fixture) above(arg string) dl.Concept        { return f.is(dl.OpLessEqual, arg).Not() }
func (f fixture) below(arg string) dl.Concept        { return f.is(dl.OpLess, arg) }
func (f fixture) some(fillers ...dl.Concept) dl.Concept {
	return f.Some(f.a, f.And(fillers...))
}

// eachHas says that every value of left stands so to some value of right.
func (f fixture) eachHas(left dl.Role, op dl.Op, right dl.Role) dl.Concept {
	return f.Relation(dl.Relation{Left: dl.Selection{Role: left}, Right: dl.Selection{Role: right}, Op: op, Negate: true, Every: true}).Not()
}

func (f fixture) check(literals ...dl.Concept) bags.Result {
	f.tb.Helper()
	result, err := f.Check(f.tb.Context(), literals)
	require.NoError(f.tb, err)
	return result
}

func (f fixture) texts(role dl.Role, literals ...dl.Concept) (texts []string) {
	f.tb.Helper()
	result := f.check(literals...)
	require.Empty(f.tb, result.Conflicts)
	for _, v := range result.Bags[role] {
		texts = append(texts, v.Text)
	}
	return texts
}

// conflict requires that the literals are the one conflict among themselves and some bystanders.
func (f fixture) conflict(bystanders []dl.Concept, literals ...dl.Concept) {
	f.tb.Helper()
	require.Equal(f.tb, [][]dl.Concept{literals}, f.check(slices.Concat(bystanders, literals)...).Conflicts)
}

func TestCompare(t *testing.T) {
	for sort, rising := range map[dl.Sort][]string{
		dl.SortText:  {"", "-1", "10", "9", "a", "\uffee", "\U00010000"},
		dl.SortWhole: {"-100", "-99", "-1", "0", "9", "10", "100000000000000000000000"},
		dl.SortDense: {"-2", "-3/2", "-1", "0", "1/10", "1/2", "9", "10"},
	} {
		for i, a := range rising {
			for j, b := range rising {
				require.Equal(t, max(-1, min(1, i-j)), bags.Compare(sort, a, b), "%s, %s", a, b)
			}
		}
	}
}

func TestValuesAreFewAndReadable(t *testing.T) {
	f := newFixture(t, dl.SortWhole)
	require.Equal(t, []string{"18"}, f.texts(f.a, f.some(f.above("17")), f.some(f.below("65"))))
	require.Equal(t, []string{"3", "12"}, f.texts(f.a, f.some(f.above("5")), f.some(f.below("9")), f.some(f.equal("3")), f.some(f.equal("12"))))
	require.Equal(t, []string{"9223372036854775808"}, f.texts(f.a, f.some(f.above("9223372036854775807"))))
	require.Empty(t, f.texts(f.a, f.some(f.above("1")).Not()))

	f = newFixture(t, dl.SortDense)
	require.Equal(t, []string{"-3/5"}, f.texts(f.a, f.some(f.above("-3/4"), f.below("0")), f.some(f.equal("-7/10")).Not()))

	f = newFixture(t, dl.SortText)
	require.Equal(t, []string{"other2"}, f.texts(f.a, f.some(), f.some(f.equal("other")).Not()))
	require.Equal(t, []string{"/docs/.pdf"}, f.texts(f.a, f.some(f.is(dl.OpPrefix, "/docs/")), f.some(f.is(dl.OpSuffix, ".pdf"))))
}

func TestValuesRepeatOnlyIfTheyMust(t *testing.T) {
	f := newFixture(t, dl.SortText)
	read := f.equal("read")
	require.Equal(t, []string{"read", "other", "other2"}, f.texts(f.a, f.some(read), f.AtLeast(3, f.a, dl.Top)))
	require.Equal(t, []string{"read", "read"}, f.texts(f.a, f.AtLeast(2, f.a, read)))
	require.ElementsMatch(t, []string{"read", "write"}, f.texts(f.a, f.AtLeast(2, f.a, dl.Top), f.Only(f.a, f.Or(read, f.equal("write")))))

	f = newFixture(t, dl.SortWhole)
	require.Equal(t, []string{"18", "19", "20"}, f.texts(f.a, f.AtLeast(3, f.a, f.above("17"))))
}

func TestGaps(t *testing.T) {
	f := newFixture(t, dl.SortWhole)
	f.conflict([]dl.Concept{f.some(f.equal("7")).Not()}, f.some(f.above("1"), f.below("4")), f.some(f.equal("2")).Not(), f.some(f.equal("3")).Not())

	f = newFixture(t, dl.SortText) // the tab is the first XML character
	f.conflict(nil, f.some(f.above("a"), f.below("a\t")))
	require.Equal(t, []string{"a\t"}, f.texts(f.a, f.some(f.above("a"), f.below("a\t\t"))))
}

func TestEachGroupGivesAConflict(t *testing.T) {
	f := newFixture(t, dl.SortText)
	onA := []dl.Concept{f.some(f.equal("x")), f.some(f.equal("y")), f.AtMost(1, f.a, dl.Top)}
	onB := []dl.Concept{f.Some(f.b, f.equal("x")), f.Only(f.b, f.is(dl.OpPrefix, "y"))}
	require.Equal(t, [][]dl.Concept{onA, onB}, f.check(slices.Concat(onA, onB)...).Conflicts)
}

func TestLargeCounts(t *testing.T) {
	f := newFixture(t, dl.SortText)
	issued := f.is(dl.OpTag, "issuer")
	require.Len(t, f.texts(f.a, f.AtLeast(10_000, f.a, dl.Top), f.AtMost(10_000, f.a, dl.Top), f.AtMost(2, f.a, issued), f.some(issued)), 10_000)
	require.Len(t, f.texts(f.a, f.AtLeast(90, f.a, issued), f.AtLeast(90, f.a, issued.Not()), f.AtMost(180, f.a, dl.Top)), 180)
	f.conflict(nil, f.AtLeast(90, f.a, issued), f.AtLeast(90, f.a, issued.Not()), f.AtMost(179, f.a, dl.Top))
	f.conflict(nil, f.AtLeast(dl.MaxNumber, f.a, issued), f.AtMost(dl.MaxNumber-1, f.a, dl.Top))
	_, err := f.Check(t.Context(), []dl.Concept{f.AtLeast(dl.MaxNumber, f.a, dl.Top)})
	require.ErrorContains(t, err, "count limit")

	var many []dl.Concept
	for i := range 1000 {
		many = append(many, f.some(f.equal(strconv.Itoa(i))))
	}
	require.Len(t, f.texts(f.a, many...), 1000)
}

func TestRelations(t *testing.T) {
	f := newFixture(t, dl.SortWhole)
	require.Equal(t, []string{"4", "7"}, f.texts(f.b, f.some(f.equal("4")), f.some(f.equal("7")), f.eachHas(f.a, dl.OpEqual, f.b)))
	// Only an infinite bag has no greatest value.
	f.conflict(nil, f.some(), f.eachHas(f.a, dl.OpLess, f.b), f.eachHas(f.b, dl.OpLessEqual, f.a))
	// Bounds that are far apart are not approached in steps of one.
	f.conflict(nil, f.some(f.above("1000000000000")), f.Only(f.b, f.below("5")), f.eachHas(f.a, dl.OpLess, f.b))
}

func TestContradictionIsNotChasedDownwards(t *testing.T) {
	f := newFixture(t, dl.SortWhole)
	issued, number := f.is(dl.OpTag, "issuer"), f.equal("9218868437227405313").Not()
	lessThan := func(filler dl.Concept) dl.Concept {
		return f.Relation(dl.Relation{Left: dl.Selection{Role: f.b, Filler: number}, Right: dl.Selection{Role: f.a, Filler: filler}, Op: dl.OpLess})
	}
	f.conflict([]dl.Concept{f.some(issued), f.AtMost(1, f.a, issued), f.Some(f.b, f.below("4607182418800017408"))},
		lessThan(number).Not(), lessThan(f.And(issued, number)))
}

func TestOrderedTextsAreReadable(t *testing.T) {
	f := newFixture(t, dl.SortText)
	require.Equal(t, []string{"b"}, f.texts(f.b, f.some(), f.eachHas(f.a, dl.OpLess, f.b)))
}

func TestPatternCoveredByPoints(t *testing.T) {
	f := newFixture(t, dl.SortText)
	literals := []dl.Concept{f.some(f.is(dl.OpMatches, "^[01][0-9]{3}$"))}
	for i := range 2000 {
		literals = append(literals, f.some(f.equal(fmt.Sprintf("%04d", i))).Not())
	}
	require.Equal(t, []string{"1999"}, f.texts(f.a, literals[:2000]...))
	f.conflict([]dl.Concept{f.some(f.equal("2000")).Not()}, literals...)
}

func TestSharingIsGivenUpWhenItIsHard(t *testing.T) {
	f := newFixture(t, dl.SortText)
	var literals []dl.Concept
	for _, period := range []string{"997", "1009"} {
		literals = append(literals, f.some(f.is(dl.OpMatches, "^(a{"+period+"})+$")))
	}
	require.Len(t, f.texts(f.a, literals...), 2)
}

func TestExampleKeepsToTheRange(t *testing.T) {
	f := newFixture(t, dl.SortWhole)
	bit := f.AttributeRole("bit", dl.Domain{Sort: dl.SortWhole, Range: f.And(f.above("-1"), f.below("2"))})
	v, found, err := f.Example(t.Context(), bit, f.And(f.equal("0").Not(), f.is(dl.OpTag, "issuer")))
	require.NoError(t, err)
	require.True(t, found)
	require.Equal(t, dl.Value{Text: "1", Tag: "issuer"}, v)
	for _, filler := range []dl.Concept{f.above("1"), dl.Bottom} {
		_, found, err = f.Example(t.Context(), bit, filler)
		require.NoError(t, err)
		require.False(t, found)
	}
}

func TestSharedFillerIsNotUnfolded(t *testing.T) {
	f := newFixture(t, dl.SortWhole)
	filler := f.above("0")
	for i := range 200 {
		point := f.equal(strconv.Itoa(-i))
		filler = f.And(f.Or(filler, point), f.Or(filler, point.Not()))
	}
	ok, err := f.Accepts(f.a, filler, dl.Value{Text: "5"})
	require.NoError(t, err)
	require.True(t, ok)
	require.Equal(t, []string{"1"}, f.texts(f.a, f.some(filler)))
}

func TestUnknownNamesItsCause(t *testing.T) {
	f := newFixture(t, dl.SortText)
	repeated := f.some(f.is(dl.OpMatches, `(a)\1`))
	_, err := f.Check(t.Context(), []dl.Concept{repeated})
	require.ErrorIs(t, err, xregexp.ErrUnsupported)
	_, err = f.Holds(repeated, map[dl.Role][]dl.Value{f.a: {{Text: "aa"}}})
	require.ErrorContains(t, err, "back-reference")
	f.conflict([]dl.Concept{repeated}, f.Some(f.b, f.below("")))

	hard := f.some(f.is(dl.OpMatches, `^[ab]{4001,}$`), f.is(dl.OpMatches, `a[ab]{4000}$`).Not(), f.is(dl.OpMatches, `b[ab]{4000}$`).Not())
	_, err = f.Check(t.Context(), []dl.Concept{hard})
	require.ErrorIs(t, err, automata.ErrLimit)

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = f.Check(ended, []dl.Concept{f.some()})
	require.ErrorIs(t, err, context.Canceled)
}

// BenchmarkPoints is the common case: a few values that are there, and many that are not.
func BenchmarkPoints(b *testing.B) {
	for _, absent := range []int{10, 2000} {
		b.Run(fmt.Sprint(absent), func(b *testing.B) {
			f := newFixture(b, dl.SortText)
			literals := []dl.Concept{f.some(f.equal("x")), f.some(f.equal("y")), f.Some(f.b, dl.Top), f.AtMost(1, f.b, dl.Top)}
			for i := range absent {
				literals = append(literals, f.some(f.equal(strconv.Itoa(i))).Not())
			}
			b.ReportAllocs()
			for b.Loop() {
				if result, err := f.Check(b.Context(), literals); err != nil || len(result.Bags) != 2 {
					b.Fatal(result, err)
				}
			}
		})
	}
}

// BenchmarkLimit measures what it costs to give up.
func BenchmarkLimit(b *testing.B) {
	f := newFixture(b, dl.SortText)
	issued, run := f.is(dl.OpTag, "issuer"), f.is(dl.OpMatches, "^a*$")
	for name, literals := range map[string][]dl.Concept{
		"counts": {f.AtLeast(9000, f.a, issued), f.AtLeast(9000, f.a, issued.Not()), f.AtMost(10_000, f.a, dl.Top)},
		"order":  {f.some(f.is(dl.OpMatches, "^a*b$")), f.Only(f.b, run), f.eachHas(f.a, dl.OpLess, f.b)},
		"match":  {f.some(f.is(dl.OpMatches, "a{50000}"))},
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, err := bags.New(f.Store).Check(b.Context(), literals)
				require.ErrorContains(b, err, "limit")
			}
		})
	}
}
