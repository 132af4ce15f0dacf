package cli

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

func init() { register("rw", newRWCommand) }

func newRWCommand() *cobra.Command {
	return group(&cobra.Command{
		Use:   "rw",
		Short: "Check, run, compile and explore policies in the RW language",
		Long: `RW says, by a formula over the state, who may read each variable of that state
and who may overwrite it. A SYSTEM file holds the formulas. An INSTANCE file
lists the agents and objects, and the variables that are true:

  Agent = {ann, bob}; Paper = {p1};
  chair(ann); author(p1, bob);`,
		Example: `  reasoner rw check conference.rw
  reasoner rw reach conference.rw committee.rwi --coalition eve --read 'reviewer(p1, bob)'`,
	}, newRWCheckCommand(), newRWEvalCommand(), newRWCompileCommand(), newRWSchemaCommand(), newRWReachCommand())
}

func newRWCheckCommand() *cobra.Command {
	format := report.Text
	cmd := &cobra.Command{
		Use:   "check SYSTEM [INSTANCE]",
		Short: "Check syntax and types, and list who may do what",
		Example: `  reasoner rw check conference.rw
  reasoner rw check conference.rw committee.rwi --format json`,
		Args: arguments(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			system, instance, err := loadRW(cmd, args)
			if err != nil {
				return err
			}
			return report.RWSystem(cmd.OutOrStdout(), format, system, instance)
		},
	}
	choiceFlag(cmd, &format, "format", "form of the result", report.Text, report.JSON)
	return cmd
}

// loadRW reads a system and, if there is a second path, an instance of it.
func loadRW(cmd *cobra.Command, paths []string) (*rw.System, *rw.Instance, error) {
	f, err := source.Read(nil, paths[0])
	if err != nil {
		return nil, nil, err
	}
	system, err := rw.Parse(f)
	if err != nil {
		return nil, nil, err
	}
	if warn(cmd, system.Warnings); len(paths) == 1 {
		return system, nil, nil
	}
	if f, err = source.Read(nil, paths[1]); err != nil {
		return nil, nil, err
	}
	instance, err := rw.ParseInstance(f, system)
	if err != nil {
		return nil, nil, err
	}
	warn(cmd, instance.Warnings)
	return system, instance, nil
}

// rwQuestionFlags are the flags of the commands that may run out of time.
type rwQuestionFlags struct {
	format  report.Format
	timeout time.Duration
}

func (f *rwQuestionFlags) add(cmd *cobra.Command) {
	f.format = report.Text
	choiceFlag(cmd, &f.format, "format", "form of the result", report.Text, report.JSON)
	cmd.Flags().DurationVar(&f.timeout, "timeout", time.Minute, "answer unknown after this long; 0 is no limit")
}

// within runs ask under the time limit. It fails if the user interrupts.
func (f *rwQuestionFlags) within(cmd *cobra.Command, ask func(context.Context)) error {
	ctx, cancel, err := limitTime(cmd, "--timeout", f.timeout)
	if err != nil {
		return err
	}
	defer cancel()
	ask(ctx)
	return cmd.Context().Err()
}

// limitTime returns the command's context under the limit that a flag gives, where 0 is none.
func limitTime(cmd *cobra.Command, flag string, limit time.Duration) (context.Context, context.CancelFunc, error) {
	switch {
	case limit < 0:
		return nil, nil, usageError(cmd, errors.New(flag+" cannot be negative"))
	case limit == 0:
		return cmd.Context(), func() {}, nil
	}
	ctx, cancel := context.WithTimeout(cmd.Context(), limit)
	return ctx, cancel, nil
}
