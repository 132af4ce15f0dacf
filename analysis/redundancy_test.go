package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/xacml-reasoner/reasoner/analysis"
)

func ExamplePolicy_Redundancy() {
	ctx := context.Background()
	policy, err := analysis.Load(ctx, "../testdata/example/policy.xml", analysis.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := policy.Redundancy(ctx, analysis.RedundancyOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range result.Redundant {
		fmt.Println(r.Rule.ID, "is", r.Reason, "by", r.Because[0].Element().ID)
	}
	// Output: R4 is overridden by R3
}
