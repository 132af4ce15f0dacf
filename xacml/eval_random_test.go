package xacml_test

import (
	"fmt"
	"io"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// eachRandomPolicy gives a policy of its own and a sample of requests for each seed.
func eachRandomPolicy(seeds int, try func(seed int, c *policytest.Case, requests []*xacml.Request)) {
	universe := policytest.Universe(policytest.Everything(xacml.XACML3))
	for seed := range seeds {
		random := rand.New(rand.NewSource(int64(seed)))
		requests := make([]*xacml.Request, 60)
		for i := range requests {
			requests[i] = universe[random.Intn(len(universe))]
		}
		try(seed, policytest.New(seed, policytest.Everything(xacml.Standard(seed%2))), requests)
	}
}

func rulesBelow(root *xacml.Policy) (rules []*xacml.Rule) {
	root.Walk(func(p *xacml.Policy) { rules = append(rules, p.Rules...) })
	return rules
}

// TestReuseChangesNothing widens each policy, so that the reused evaluator indexes it.
func TestReuseChangesNothing(t *testing.T) {
	eachRandomPolicy(100, func(seed int, c *policytest.Case, requests []*xacml.Request) {
		rules := rulesBelow(c.Root)
		var leaves []*xacml.Policy
		c.Root.Walk(func(p *xacml.Policy) {
			for i := 0; !p.IsSet && i < min(len(rules), 1)*80; i++ {
				p.Rules = append(p.Rules, rules[(seed+i*7)%len(rules)])
			}
			if !p.IsSet {
				leaves = append(leaves, p)
			}
		})
		for i := 0; c.Root.IsSet && i < min(len(leaves), 1)*10; i++ {
			c.Root.Policies = append(c.Root.Policies, leaves[i%len(leaves)])
		}
		e := xacml.NewEvaluator(c.Root, xacml.EvalOptions{})
		for _, r := range requests {
			require.Equal(t, xacml.Evaluate(c.Root, r), e.Evaluate(r), "seed %d: %s", seed, policytest.FormatRequest(r))
		}
	})
}

func TestEvaluateWithoutIsDeletion(t *testing.T) {
	eachRandomPolicy(100, func(seed int, c *policytest.Case, requests []*xacml.Request) {
		deleted, ids := map[*xacml.Rule]bool{}, []string{}
		for i, rule := range rulesBelow(c.Root) {
			if (i+seed)%3 == 0 {
				deleted[rule], ids = true, append(ids, rule.ID)
			}
		}
		e, smaller := xacml.NewEvaluator(c.Root, xacml.EvalOptions{}), c.Without(ids...)
		for _, r := range requests {
			want, got := xacml.Evaluate(smaller, r), e.EvaluateWithout(r, deleted)
			require.Equal(t, extendedOf(want), extendedOf(got), "seed %d", seed)
			require.Equal(t, traceIDs(want), traceIDs(got), "seed %d", seed)
		}
	})
}

// TestNoMeaningContradictsAnAnswer hides some functions, and then tries meanings for them.
func TestNoMeaningContradictsAnAnswer(t *testing.T) {
	unknown, doubted := 0, 0
	eachRandomPolicy(150, func(seed int, c *policytest.Case, requests []*xacml.Request) {
		random := rand.New(rand.NewSource(int64(seed)))
		vendor := func() *xacml.Function { return xacml.LookupFunction(fmt.Sprint("urn:v", random.Int())) }
		hide := func(target xacml.Target) {
			if len(target) > 0 && random.Intn(4) == 0 {
				target[0][0][0].Function = vendor()
			}
		}
		c.Root.Walk(func(p *xacml.Policy) {
			hide(p.Target)
			for _, rule := range p.Rules {
				if hide(rule.Target); rule.Condition != nil && random.Intn(3) == 0 {
					rule.Condition = build.Or(build.Not(build.Call(vendor())), rule.Condition)
				}
			}
		})
		meanings := map[string]int{}
		blind := xacml.NewEvaluator(c.Root, xacml.EvalOptions{})
		sighted := xacml.NewEvaluator(c.Root, xacml.EvalOptions{Vendor: func(id string, _ []xacml.Operand) (xacml.Operand, error) {
			if meanings[id] == 0 {
				meanings[id] = 1 + random.Intn(3)
			}
			return xacml.Operand{Value: xacml.BooleanValue(meanings[id] == 1)}, map[int]error{3: io.EOF}[meanings[id]]
		}})
		for _, r := range requests {
			answer := blind.Evaluate(r)
			for range 5 {
				clear(meanings)
				switch truth := sighted.Evaluate(r); {
				case answer.Unknown != nil:
					unknown++
					require.True(t, answer.Unknown.Unknown, "seed %d", seed)
					require.Contains(t, answer.Possible, truth.Decision, "seed %d", seed)
				case answer.Doubt != nil:
					doubted++
					require.Equal(t, truth.Decision, answer.Decision, "seed %d", seed)
				default:
					require.Equal(t, truth.Decision, answer.Decision, "seed %d", seed)
					require.Equal(t, truth.Obligations, answer.Obligations, "seed %d", seed)
				}
			}
		}
	})
	require.Greater(t, min(unknown, doubted), 100)
}

func BenchmarkEvaluate(b *testing.B) {
	for _, rules := range []int{100, 100_000} {
		doc, err := build.Load(ruleList(rules), xacml.LoadOptions{})
		require.NoError(b, err)
		doc.Root.Algorithm = xacml.DenyOverrides // which looks at every rule
		requests := make([]xacml.Request, 1000)
		for i := range requests {
			for _, anyOf := range doc.Root.Rules[i*97%rules].Target {
				requests[i].Bags = append(requests[i].Bags, bagOf(anyOf[0][0].Bag.Attribute, anyOf[0][0].Value.String()))
			}
		}
		b.Run(fmt.Sprint(rules, "-rules/once"), func(b *testing.B) {
			for b.Loop() {
				xacml.Evaluate(doc.Root, &requests[0])
			}
		})
		b.Run(fmt.Sprint(rules, "-rules/reused"), func(b *testing.B) {
			e := xacml.NewEvaluator(doc.Root, xacml.EvalOptions{})
			for i := range requests[:20] {
				e.Evaluate(&requests[i])
			}
			for i := 0; b.Loop(); i++ {
				e.Evaluate(&requests[i%len(requests)])
			}
		})
	}
}
