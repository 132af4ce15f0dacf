package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// policyFlags are the flags of every command that takes a POLICY.
type policyFlags struct {
	refs    []string
	combine algorithmFlag
}

func (f *policyFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.refs, "refs", nil, "also look for referenced policies below `DIR` (repeatable)")
	cmd.Flags().Var(&f.combine, "combine", "combine the policies of a folder with `ALGORITHM`, such as deny-overrides")
	cobra.CheckErr(cmd.MarkFlagDirname("refs"))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("combine", cobra.FixedCompletions(xacml.AlgorithmNames(), cobra.ShellCompDirectiveNoFileComp)))
}

func (f *policyFlags) options() xacml.LoadOptions {
	return xacml.LoadOptions{Refs: f.refs, Combine: f.combine.algorithm}
}

// An algorithmFlag is a combining algorithm, or nil until it is given.
type algorithmFlag struct{ algorithm *xacml.Algorithm }

func (f *algorithmFlag) String() string {
	if f.algorithm == nil {
		return ""
	}
	return f.algorithm.String()
}

func (*algorithmFlag) Type() string { return "algorithm" }

func (f *algorithmFlag) Set(name string) error {
	algorithm, ok := xacml.ParseAlgorithm(name)
	if !ok {
		return fmt.Errorf("it must be one of %s", strings.Join(xacml.AlgorithmNames(), ", "))
	}
	f.algorithm = &algorithm
	return nil
}
