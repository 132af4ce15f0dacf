package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/xacml-reasoner/reasoner/analysis"
)

func ExamplePolicy_Verify() {
	ctx := context.Background()
	policy, err := analysis.Load(ctx, "../testdata/example/policy.xml", analysis.Options{With: []string{"../testdata/example/safety.dl"}})
	if err != nil {
		log.Fatal(err)
	}
	results, err := policy.Verify(ctx, analysis.VerifyOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range results {
		fmt.Println(r.Name, r.Verdict)
		for _, a := range r.Witness.Attributes {
			fmt.Println(a.Name, a.Values)
		}
	}
	// Output:
	// developers-cannot-write fails
	// role [Developer Manager]
	// action [write]
	// resource [Report]
}
