package bags

import (
	"context"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/automata"
)

// partitionSteps is the work after which Partition gives up.
const partitionSteps = MaxSteps / 10

// Partition returns texts such that any text passes the same tests as one of them.
// The tests are on SortText, and none is an OpTag. An error means that they are too many.
func (t *Theory) Partition(ctx context.Context, tests []dl.Concept) ([]string, error) {
	t.begin()
	languages := make([]*automata.Language, len(tests))
	for i, c := range tests {
		if test := t.test(c); test.Op == dl.OpEqual {
			languages[i] = automata.Equal(test.Arg)
		} else if languages[i] = t.language(test); t.err != nil {
			return nil, t.err
		}
	}
	return automata.Partition(ctx, languages, partitionSteps)
}
