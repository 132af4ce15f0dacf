package cli

import (
	"bytes"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/rw/compile"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func newRWEvalCommand() *cobra.Command {
	var flags rwQuestionFlags
	var requestFile string
	cmd := &cobra.Command{
		Use:   "eval SYSTEM INSTANCE AGENT read|write VARIABLE",
		Short: "Decide one request, and show the facts that settle it",
		Example: `  reasoner rw eval conference.rw committee.rwi ann read 'reviewer(p1, bob)'
  reasoner rw eval conference.rw committee.rwi eve write 'pcmember(bob)' --request request.xml`,
		Args: arguments(5, 5),
		RunE: func(cmd *cobra.Command, args []string) error {
			_, instance, err := loadRW(cmd, args[:2])
			if err != nil {
				return err
			}
			request, err := parseRWRequest(instance, args[2], args[3], args[4])
			if err != nil {
				return err
			}
			if requestFile != "" {
				if err := writeRWRequest(cmd, requestFile, args[:2], compile.Request(request, instance.State)); err != nil {
					return err
				}
			}
			decision := report.RWDecision{Request: request}
			if err := flags.within(cmd, func(ctx context.Context) {
				decision.Verdict, err = instance.Decide(ctx, instance.State, request)
				decision.TimedOut = err != nil
			}); err != nil {
				return err
			}
			if err := decision.Write(cmd.OutOrStdout(), flags.format); err != nil {
				return err
			}
			return outcome(false, decision.TimedOut)
		},
	}
	cmd.Flags().StringVar(&requestFile, "request", "", "also write the request to this `FILE`, as XACML for a compiled policy")
	flags.add(cmd)
	return cmd
}

func parseRWRequest(instance *rw.Instance, agent, actionName, variable string) (rw.Request, error) {
	if err := instance.CheckAgent(agent); err != nil {
		return rw.Request{}, err
	}
	action, ok := rw.ParseAction(actionName)
	if !ok {
		return rw.Request{}, fmt.Errorf("the action is read or write, not %q", actionName)
	}
	v, err := instance.ParseVariable(&source.File{Name: "VARIABLE", Text: variable})
	return rw.Request{User: agent, Action: action, Variable: v}, err
}

func writeRWRequest(cmd *cobra.Command, path string, inputs []string, request *xacml.Request) error {
	var text bytes.Buffer
	if err := xacml.WriteRequest(&text, request, xacml.XACML3); err != nil {
		return err
	}
	return writeOutput(cmd, path, inputs, text.Bytes())
}
