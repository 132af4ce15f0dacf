package graph

// The order of choices. While the search goes well, disjunctions are taken as they
// come, each by its cheapest operand, which keeps models small. After many
// clashes, the terms that took part in the latest ones go first (Moskewicz et al.,
// "Chaff").

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
)

const (
	// calmClashes is how many clashes a question may meet before the order changes.
	calmClashes = 64
	// The weight of a clash grows by heatGrowth with each, until all are scaled down.
	heatGrowth = 1.05
	maxHeat    = 1e100
)

// A history is what clashes have shown of terms.
type history struct {
	failures byTerm[int]     // how often each was chosen in vain
	heat     byTerm[float64] // the same for a term and its complement
	weight   float64
}

func (h *history) warm(t term) { *h.heat.at(t | 1) += h.weight }

// age makes the next clash count for more than those before it.
func (h *history) age() {
	if h.weight = max(1, h.weight*heatGrowth); h.weight > maxHeat {
		for i := range h.heat {
			h.heat[i] /= maxHeat
		}
		h.weight /= maxHeat
	}
}

var kindCost = [...]int{
	rules.Inert: 0, rules.NotSelf: 0, rules.Only: 1, rules.AtMost: 2, rules.Or: 3, rules.Atom: 3,
	rules.And: 4, rules.Self: 5, rules.AtLeast: 5, rules.Nominal: 6, rules.Doubt: 7,
}

// nextDisjunct returns the term to try for x, which has a disjunction of operands to settle.
func (g *graph) nextDisjunct(x nodeID, operands []term) term {
	if g.clashes > calmClashes {
		if t := g.hottest(x); t != rules.Bottom {
			return t
		}
	}
	best, lowest := rules.Bottom, 0
	for _, t := range operands {
		if g.has(x, t.Not()) {
			continue
		}
		if cost := *g.failures.at(t)*len(kindCost) + kindCost[g.rule(t).Kind]; best == rules.Bottom || cost < lowest {
			best, lowest = t, cost
		}
	}
	return best
}

// hottest returns an operand of one of the open disjunctions of x, or Bottom if
// none has had a part in a clash.
func (g *graph) hottest(x nodeID) term {
	best, highest := rules.Bottom, 0.0
	has := func(t term) bool { return g.has(x, t) }
	for _, f := range g.nodes[x].clauses {
		operands := g.rule(g.fact(f).term).Operands
		for _, t := range operands {
			heat := *g.heat.at(t | 1)
			better := heat > highest || t == best.Not() && *g.failures.at(t) < *g.failures.at(best)
			if better && !has(t.Not()) && !slices.ContainsFunc(operands, has) {
				best, highest = t, heat
			}
		}
	}
	return best
}
