package concrete_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/bags"
	"github.com/xacml-reasoner/reasoner/internal/concrete"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

var effort = flag.Int("effort", 1, "how many times the usual number of random cases to try")

func leavesOf(store *dl.Store, concepts ...dl.Concept) (leaves []dl.Concept) {
	for _, c := range concepts {
		if kind := store.Kind(c); kind == dl.KindAnd {
			leaves = append(leaves, leavesOf(store, store.Operands(c)...)...)
		} else if kind != dl.KindTop {
			leaves = append(leaves, c.Positive())
		}
	}
	slices.Sort(leaves)
	return slices.Compact(leaves)
}

func holds(store *dl.Store, theory *bags.Theory, c dl.Concept, r encode.Reading) bool {
	switch store.Kind(c) {
	case dl.KindAnd:
		return slices.ContainsFunc(store.Operands(c), func(c dl.Concept) bool { return !holds(store, theory, c, r) }) == c.Negated()
	case dl.KindProposition:
		return r.Propositions[c.Positive()] != c.Negated()
	}
	is, _ := theory.Holds(c, r.Bags)
	return is
}

// checkLemmas takes lemmas from some requests, tries them on others, and returns how many there were.
func checkLemmas(t *testing.T, x *policytest.Expressions, condition *xacml.Expr) int {
	store, random := dl.NewStore(), rand.New(rand.NewPCG(1, 1))
	v, theory, evaluator := encode.New(store), bags.New(store), xacml.NewEvaluator(&xacml.Policy{}, xacml.EvalOptions{})
	truth := v.Condition(policytest.Permitting(nil, condition).Root.Rules[0].Condition)
	literals := leavesOf(store, truth.True, truth.False)
	var lemmas []dl.Concept
	var requests []*xacml.Request
	for i := range 60 {
		request := x.Request(v.Attributes(), nil)
		if i%4 != 0 { // most arithmetic needs one value of each attribute
			request.Bags = slices.CompactFunc(request.Bags, func(a, b xacml.Bag) bool { return a.Attribute.ID == b.Attribute.ID })
		}
		if requests = append(requests, request); i < 8 {
			for j := range literals {
				literals[j] ^= dl.Concept(random.IntN(2))
			}
			all := func(xacml.Attribute) bool { return true }
			lemmas = append(lemmas, concrete.New(store, v).Lemmas(t.Context(), concrete.Model{Literals: literals}, request, all)...)
		}
	}
	leaves := leavesOf(store, lemmas...)
	for _, request := range requests {
		reading := v.Read(evaluator, request, leaves)
		for _, lemma := range lemmas {
			if reading.Complete && !holds(store, theory, lemma, reading) {
				require.Failf(t, "false lemma", "%s\n%s", policytest.Format(condition), policytest.FormatRequest(request))
			}
		}
	}
	return len(lemmas)
}

func TestLemmasAreTrueOfEveryRequest(t *testing.T) {
	x, lemmas := policytest.NewExpressions(1), 0
	for i := range 400 * *effort {
		lemmas += checkLemmas(t, x, x.Condition(1+i%4))
	}
	assert.Greater(t, lemmas, 200)
}

func TestBoundsAreTrueOfEveryRequest(t *testing.T) {
	x, lemmas := policytest.NewExpressions(2), 0
	for range 4 * *effort {
		for form := range strings.Lines(`(T-add one:T1 one:T2 C)
			(T-subtract one:T1 one:T2)
			(T-subtract one:T1 (T-multiply C one:T1))
			(T-subtract (T-multiply one:T1 C) (T-divide one:T2 C))
			(T-multiply one:T1 one:T2)
			(T-divide C one:T1)
			(T-add (T-abs one:T1) one:T1@here)`) {
			for _, name := range []string{"integer", "double"} {
				text := strings.ReplaceAll("(and (T-less-than one:T1 C) (T-less-than C one:T2) (T-less-than C "+form+"))", "T", name)
				for strings.Contains(text, " C") {
					text = strings.Replace(text, " C", " "+policytest.Format(x.Literal(name)), 1)
				}
				lemmas += checkLemmas(t, x, policytest.Parse(text))
			}
		}
		for _, text := range []string{
			`(integer-less-than (double-to-integer (round (double-subtract one:double1 (integer-to-double one:integer1)))) integer:1)`,
			`(date-less-than (date-add-yearMonthDuration one:date1 yearMonthDuration:P1M) one:date2)`,
			`(dateTime-less-than (dateTime-subtract-yearMonthDuration one:dateTime1 yearMonthDuration:P11M) one:dateTime2)`,
			`(dateTime-less-than (dateTime-subtract-dayTimeDuration one:dateTime1 one:dayTimeDuration1) one:dateTime2)`,
		} {
			lemmas += checkLemmas(t, x, policytest.Parse(text))
		}
	}
	assert.Greater(t, lemmas, 300)
}
