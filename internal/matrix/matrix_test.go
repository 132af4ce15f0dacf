package matrix

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func valuesOf(r *xacml.Request, a xacml.Attribute) (values []xacml.Value) {
	for _, bag := range r.Bags {
		if bag.Attribute == a {
			values = append(values, bag.Values...)
		}
	}
	return values
}

func inHead(r *xacml.Request, axis Axis, h Head) bool {
	return !slices.ContainsFunc(axis.Attributes, func(a xacml.Attribute) bool {
		values := valuesOf(r, a)
		if a != h.Attribute {
			return len(values) > 0
		}
		return len(values) != 1 || !values[0].Equal(h.Value)
	})
}

// bruteCell works a cell out from the evaluator alone.
func bruteCell(requests []*xacml.Request, old, now *xacml.Evaluator) Cell {
	c := Cell{Access: Impossible, Before: Impossible, Gains: tableau.No, Loses: tableau.No}
	add := func(a *Access, permitted bool) {
		if this := map[bool]Access{true: Always, false: Never}[permitted]; *a == Impossible || *a == this {
			*a = this
		} else {
			*a = Sometimes
		}
	}
	for _, r := range requests {
		before, after := old.Evaluate(r).Decision == xacml.Permit, now.Evaluate(r).Decision == xacml.Permit
		add(&c.Before, before)
		add(&c.Access, after)
		if after && !before {
			c.Gains = tableau.Yes
		}
		if before && !after {
			c.Loses = tableau.Yes
		}
	}
	return c
}

func TestAgainstTheEvaluator(t *testing.T) {
	seen := map[Access]int{}
	opts := policytest.Everything(xacml.XACML3)
	universe := policytest.Universe(opts)
	for seed := range 60 {
		old := policytest.New(seed, opts)
		now := old.Mutate(seed)
		w, err := engine.Open(t.Context(), engine.Options{}, old.Write(t), now.Write(t))
		require.NoError(t, err)
		m := Of(t.Context(), finding.NewSection("", w))
		if m == nil {
			continue
		}
		for s, subject := range m.Subjects.Heads {
			for a, action := range m.Actions.Heads {
				for r, resource := range m.Resources.Heads {
					requests := slices.DeleteFunc(slices.Clone(universe), func(q *xacml.Request) bool {
						return !inHead(q, m.Subjects, subject) || !inHead(q, m.Actions, action) || !inHead(q, m.Resources, resource) ||
							slices.ContainsFunc(m.Given, func(h Head) bool { return !slices.ContainsFunc(valuesOf(q, h.Attribute), h.Value.Equal) })
					})
					got := m.At(s, a, r)
					got.By = xacml.Step{}
					want := bruteCell(requests, xacml.NewEvaluator(old.Root, xacml.EvalOptions{}), xacml.NewEvaluator(now.Root, xacml.EvalOptions{}))
					require.Equal(t, want, got, "seed %d: %v, %v, %v", seed, subject.Value, action.Value, resource.Value)
					seen[got.Access]++
				}
			}
		}
	}
	assert.Greater(t, min(seen[Always], seen[Sometimes], seen[Never]), 20)
}

func TestAssumptionsAndOntology(t *testing.T) {
	for statement, with := range map[string]int{
		"assume role = LeadDev implies role = Developer": 1,
		"assume LeadDev subclassof Developer":            0,
	} {
		file := filepath.Join(t.TempDir(), "a.dl")
		require.NoError(t, os.WriteFile(file, []byte(statement+"\nassume not (role = Manager and action = write)\n"), 0o600))
		w, err := engine.Open(t.Context(), engine.Options{With: []string{file}}, "../../testdata/example/policy-leaddev.xml")
		require.NoError(t, err)
		m := Of(t.Context(), finding.NewSection("", w))
		const manager, lead, read, write = 0, 2, 0, 1
		assert.Equal(t, "LeadDev", m.Subjects.Heads[lead].Value.String())
		assert.Len(t, m.Subjects.Heads[lead].With, with)
		assert.Equal(t, Always, m.At(lead, read, 0).Access)
		assert.Equal(t, "R2", m.At(lead, read, 0).By.Rule.ID)
		assert.Equal(t, Impossible, m.At(manager, write, 0).Access)
	}
}

func TestKeepsWhatIsMentioned(t *testing.T) {
	b, axis := builder{urgency: map[mention]int{{policytest.Role, "r10"}: 1}}, Axis{Attributes: []xacml.Attribute{policytest.Role}}
	for _, name := range []string{"r9", "r2", "r3", "r10"} {
		axis.Heads = append(axis.Heads, Head{Attribute: policytest.Role, Value: xacml.StringValue(name)})
	}
	b.keep(&axis, 2)
	assert.Equal(t, 2, axis.Omitted)
	assert.Equal(t, "r9 r10", axis.Heads[0].Value.String()+" "+axis.Heads[1].Value.String())
}
