package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/rw/reach"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

type rwReachFlags struct {
	rwQuestionFlags
	coalition, goals, read []string
}

func newRWReachCommand() *cobra.Command {
	var flags rwReachFlags
	cmd := &cobra.Command{
		Use:   "reach SYSTEM INSTANCE",
		Short: "Find the fewest steps by which a coalition gains a goal, or prove that it cannot",
		Long: `Starts from the instance's state. A step is one allowed write by a member of the
coalition; the other agents do nothing. A plan is replayed on the evaluator
before it is shown.

Exits with 1 if there is a plan, 0 if there is none, and 3 if that is unknown.`,
		Example: `  reasoner rw reach figure2.rw committee.rwi --coalition eve --goal '~pcmember(bob)'
  reasoner rw reach conference.rw committee.rwi --coalition ann,dan --read 'reviewer(p1, bob)'
  reasoner rw reach conference.rw committee.rwi --goal 'E a: Agent [author(p1, a) & reviewer(p1, a)]'`,
		Args: arguments(2, 2),
		RunE: flags.run,
	}
	cmd.Flags().StringSliceVar(&flags.coalition, "coalition", nil, "the `AGENTS` who act, with commas between (default: all)")
	cmd.Flags().StringArrayVar(&flags.goals, "goal", nil, "a `FORMULA` to make true (repeatable)")
	cmd.Flags().StringArrayVar(&flags.read, "read", nil, "a `VARIABLE` that some member must be able to read at the end (repeatable)")
	flags.add(cmd)
	return cmd
}

func (f *rwReachFlags) run(cmd *cobra.Command, args []string) error {
	if len(f.goals)+len(f.read) == 0 {
		return usageError(cmd, errors.New("reach needs --goal or --read"))
	}
	if cmd.Flags().Changed("coalition") && len(f.coalition) == 0 {
		return usageError(cmd, errors.New("--coalition names nobody"))
	}
	_, instance, err := loadRW(cmd, args)
	if err != nil {
		return err
	}
	question, err := f.question(instance)
	if err != nil {
		return err
	}
	var answer reach.Answer
	if err := f.within(cmd, func(ctx context.Context) { answer = reach.Search(ctx, question) }); err != nil {
		return err
	}
	if err := report.RWReach(cmd.OutOrStdout(), f.format, answer); err != nil {
		return err
	}
	return outcome(answer.Verdict == reach.Reachable, answer.Verdict == reach.Unknown)
}

func (f *rwReachFlags) question(instance *rw.Instance) (reach.Question, error) {
	q := reach.Question{Instance: instance, Goal: &rw.Formula{Kind: rw.And}}
	for _, agent := range f.coalition {
		if err := instance.CheckAgent(agent); err != nil {
			return q, fmt.Errorf("--coalition: %w", err)
		}
		if !slices.Contains(q.Coalition, agent) {
			q.Coalition = append(q.Coalition, agent)
		}
	}
	if len(f.coalition) == 0 {
		q.Coalition = instance.Members(instance.System.Agents())
	}
	for _, text := range f.goals {
		goal, err := instance.ParseGoal(&source.File{Name: "--goal", Text: text})
		if err != nil {
			return q, err
		}
		q.Goal.Operands = append(q.Goal.Operands, goal)
	}
	for _, text := range f.read {
		v, err := instance.ParseVariable(&source.File{Name: "--read", Text: text})
		if err != nil {
			return q, err
		}
		q.Read = append(q.Read, v)
	}
	return q, nil
}
