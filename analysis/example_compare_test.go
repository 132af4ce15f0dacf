package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/xacml-reasoner/reasoner/analysis"
)

func ExamplePair_Compare() {
	ctx := context.Background()
	pair, err := analysis.LoadPair(ctx, "../testdata/example/policy.xml", "../testdata/example/policy-leaddev.xml", analysis.Options{})
	if err != nil {
		log.Fatal(err)
	}
	comparison, err := pair.Compare(ctx, analysis.CompareOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(comparison.Relation)
	for _, change := range comparison.Changes {
		fmt.Println(change.From, "to", change.To)
		for _, a := range change.Witness.Attributes {
			fmt.Println(a.Name, a.Values)
		}
	}
	// Output:
	// more-permissive
	// Deny to Permit
	// role [LeadDev]
	// action [write]
	// resource [Report]
}
