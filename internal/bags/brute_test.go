package bags_test

// Random literals against an enumeration of small bags, with its own reading of
// the semantics. Bags must satisfy the literals, and a conflict must have no
// model among them.

import (
	"flag"
	"math/big"
	"math/rand"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/bags"
)

var seeds = flag.Int("seeds", 400, "how many random problems of each shape to try")

type world struct {
	*dl.Store
	random    *rand.Rand
	sort      dl.Sort
	roles     []dl.Role
	constants []string
	universe  []dl.Value
	tagged    bool
	patterned bool
}

var patterns = map[string]*regexp.Regexp{}

func (w *world) compare(a, b string) int {
	if w.sort == dl.SortText {
		return strings.Compare(a, b)
	}
	return number(a).Cmp(number(b))
}

var numbers = map[string]*big.Float{}

func number(text string) *big.Float {
	if numbers[text] == nil {
		r, _ := new(big.Rat).SetString(text)
		numbers[text] = new(big.Float).SetPrec(500).SetRat(r)
	}
	return numbers[text]
}

func (w *world) passes(op dl.Op, v dl.Value, arg string) bool {
	switch op {
	case dl.OpEqual:
		return w.compare(v.Text, arg) == 0
	case dl.OpLess:
		return w.compare(v.Text, arg) < 0
	case dl.OpLessEqual:
		return w.compare(v.Text, arg) <= 0
	case dl.OpTag:
		return v.Tag == arg
	case dl.OpPrefix:
		arg = "^" + arg
	case dl.OpSuffix:
		arg += "$"
	case dl.OpEqualFold:
		arg = "(?i)^" + arg + "$"
	}
	if patterns[arg] == nil {
		patterns[arg] = regexp.MustCompile(arg)
	}
	return patterns[arg].MatchString(v.Text)
}

func (w *world) accepts(c dl.Concept, v dl.Value) bool {
	result := true
	switch w.Kind(c) {
	case dl.KindTest:
		result = w.passes(w.TestOf(c).Op, v, w.TestOf(c).Arg)
	case dl.KindAnd:
		for _, part := range w.Operands(c) {
			result = result && w.accepts(part, v)
		}
	}
	return result != c.Negated()
}

func (w *world) holds(c dl.Concept, model map[dl.Role][]dl.Value) bool {
	if w.Kind(c) == dl.KindAtLeast {
		n, role, filler := w.Restriction(c)
		for _, v := range model[role] {
			if w.accepts(filler, v) {
				n--
			}
		}
		return n <= 0 != c.Negated()
	}
	r, result := w.RelationOf(c), false
	for _, l := range model[r.Left.Role] {
		some, every := false, true
		for _, v := range model[r.Right.Role] {
			if w.accepts(r.Right.Filler, v) {
				stands := w.passes(r.Op, l, v.Text) != r.Negate
				some, every = some || stands, every && stands
			}
		}
		result = result || w.accepts(r.Left.Filler, l) && (r.Every && every || !r.Every && some)
	}
	return result != c.Negated()
}

// satisfiable tries every choice of bags of up to size values from the universe.
func (w *world) satisfiable(literals []dl.Concept, size int) bool {
	model := map[dl.Role][]dl.Value{}
	var fill func(role, from int) bool
	fill = func(role, from int) bool {
		if role == len(w.roles) {
			return !slices.ContainsFunc(literals, func(c dl.Concept) bool { return !w.holds(c, model) })
		}
		bag, found := model[w.roles[role]], fill(role+1, 0)
		for i := from; i < len(w.universe) && len(bag) < size && !found; i++ {
			model[w.roles[role]] = append(bag[:len(bag):len(bag)], w.universe[i])
			found = fill(role, i)
		}
		model[w.roles[role]] = bag
		return found
	}
	return fill(0, 0)
}

func TestAgainstEnumeration(t *testing.T) {
	for _, shape := range []struct {
		name        string
		roles, size int
		relations   bool
	}{{"counts", 1, 4, false}, {"one role related to itself", 1, 3, true}, {"two roles", 2, 2, true}, {"three roles", 3, 1, true}} {
		t.Run(shape.name, func(t *testing.T) {
			var satisfied, refuted, unknown int
			for seed := range int64(*seeds) {
				w := newWorld(seed, shape.roles)
				theory := bags.New(w.Store)
				for range 3 {
					switch result, err := w.check(t, theory, shape.relations, shape.size, seed); {
					case err != nil:
						// Only an order between texts with patterns can defeat the search on so small a problem.
						require.True(t, w.patterned && shape.relations, "seed %d: %v", seed, err)
						require.ErrorContains(t, err, "limit", "seed %d", seed)
						t.Log(seed, err)
						unknown++
					case result.Conflicts == nil:
						satisfied++
					default:
						refuted++
					}
				}
			}
			t.Log(satisfied, "satisfiable,", refuted, "not,", unknown, "unknown")
			require.Greater(t, min(satisfied, refuted), *seeds/4)
			require.LessOrEqual(t, unknown, *seeds/500)
		})
	}
}

func (w *world) check(t *testing.T, theory *bags.Theory, relations bool, size int, seed int64) (bags.Result, error) {
	var literals []dl.Concept
	for n := 2 + w.random.Intn(3+2*len(w.roles)); len(literals) < n; {
		if c := w.literal(relations); w.Kind(c) != dl.KindTop {
			literals = append(literals, c)
		}
	}
	for _, role := range w.roles {
		if w.random.Intn(2) == 0 {
			literals = append(literals, w.AtMost(size, role, dl.Top))
		}
	}
	result, err := theory.Check(t.Context(), literals)
	for _, conflict := range result.Conflicts {
		require.Subset(t, literals, conflict)
		require.False(t, w.satisfiable(conflict, size), "seed %d: a conflict has a model", seed)
	}
	if err != nil || result.Conflicts != nil {
		return result, err
	}
	for _, c := range literals {
		require.True(t, w.holds(c, result.Bags), "seed %d: the bags break a literal", seed)
	}
	for role, values := range result.Bags {
		for _, v := range values {
			require.True(t, w.accepts(w.Domain(role).Range, v), "seed %d: a value is out of range", seed)
		}
	}
	return result, nil
}
