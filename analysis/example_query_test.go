package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/xacml-reasoner/reasoner/analysis"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// What may a developer do?
func ExamplePolicy_Query() {
	ctx := context.Background()
	policy, err := analysis.Load(ctx, "../testdata/example/policy.xml", analysis.Options{With: []string{"../testdata/example/one-action.dl"}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := policy.Query(ctx, analysis.Query{As: map[string][]string{"role": {"Developer"}}, Decisions: []xacml.Decision{xacml.Permit}})
	if err != nil {
		log.Fatal(err)
	}
	for _, outcome := range result.Outcomes {
		for _, region := range outcome.Regions.Regions {
			fmt.Println(outcome.Decision, "where", region)
		}
	}
	// Output: Permit where action is read; resource has Report
}

// Who can write?
func ExamplePolicy_Query_who() {
	ctx := context.Background()
	policy, err := analysis.Load(ctx, "../testdata/example/policy-leaddev.xml", analysis.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := policy.Query(ctx, analysis.Query{As: map[string][]string{"action": {"write"}}, Who: "role"})
	if err != nil {
		log.Fatal(err)
	}
	for _, holder := range result.Who.Holders {
		fmt.Println(holder.Values[0].Text)
	}
	// Output:
	// LeadDev
	// Manager
}

func ExamplePolicy_Verify_all() {
	ctx := context.Background()
	policy, err := analysis.Load(ctx, "../testdata/example/policy.xml", analysis.Options{With: []string{"../testdata/example/safety.dl"}})
	if err != nil {
		log.Fatal(err)
	}
	results, err := policy.Verify(ctx, analysis.VerifyOptions{All: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, region := range results[0].Regions.Regions {
		fmt.Println(region)
	}
	// Output:
	// role has Manager and Developer; action has write; resource has Report
	// role has Developer; action has read and write; resource has Report
}
