package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/adql/store"
	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

func init() { register("adql", newADQLCommand) }

const adqlStoreUsage = "the `STORE`: a SQLite file, or a postgres:// URL"

func newADQLCommand() *cobra.Command {
	return group(&cobra.Command{
		Use:   "adql",
		Short: "Run, compile and serve models in ADQL",
		Long: `ADQL, the Access Definition and Query Language, defines an access-control model,
its facts and its policies in statements, and checks requests against them.`,
		Example: `  reasoner adql run model.adql checks.adql
  reasoner adql compile model.adql -o policy.xml
  reasoner adql serve --db access.db --token-file token`,
	}, newADQLRunCommand(), newADQLCompileCommand(), newADQLServeCommand())
}

// adqlFlags are what run and compile share.
type adqlFlags struct {
	db      string
	format  report.Format
	timeout time.Duration
}

// attach adds the flags to cmd, and makes it call run with its scripts, within the time limit.
func (f *adqlFlags) attach(cmd *cobra.Command, run func(context.Context, []*syntax.Script) error) {
	f.format = report.Text
	cmd.Flags().StringVar(&f.db, "db", "", adqlStoreUsage)
	cmd.Flags().DurationVar(&f.timeout, "timeout", 0, "give up after this long, such as 30s (default none)")
	choiceFlag(cmd, &f.format, "format", "output format", report.Text, report.JSON)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if f.db == "" && cmd.Flags().Changed("db") { // as from an unset variable: the changes would be lost
			return usageError(cmd, errors.New("--db is empty"))
		}
		scripts, err := readADQL(cmd, args)
		if err != nil {
			return err
		}
		ctx := cmd.Context()
		if f.timeout != 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, f.timeout)
			defer cancel()
		}
		err = run(ctx, scripts)
		if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) && !errors.Is(err, store.ErrUncertain) {
			cmd.PrintErrf("reasoner: no answer within %s, and nothing was changed; raise --timeout\n", f.timeout)
			return exitUnknown
		}
		return err
	}
}

// readADQL parses each file, where "-" is standard input.
func readADQL(cmd *cobra.Command, names []string) (scripts []*syntax.Script, err error) {
	var faults source.List
	for _, name := range names {
		file, err := readADQLFile(cmd, name)
		if err != nil {
			return nil, err
		}
		warn(cmd, file.Warnings)
		script, err := syntax.Parse(file)
		if err != nil {
			faults = append(faults, source.Diagnostics(err)...)
		}
		scripts = append(scripts, script)
	}
	return scripts, faults.Err()
}

func readADQLFile(cmd *cobra.Command, name string) (*source.File, error) {
	if name != "-" {
		return source.Read(nil, name)
	}
	data, err := io.ReadAll(io.LimitReader(cmd.InOrStdin(), source.MaxFileSize+1))
	if len(data) > source.MaxFileSize {
		err = fmt.Errorf("it is past the limit of %d MiB", source.MaxFileSize>>20)
	}
	if err != nil {
		return nil, source.FileError("stdin", err)
	}
	return source.Decode("stdin", data)
}

func newADQLRunCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run SCRIPT...",
		Short: "Execute scripts, and say which policy granted each check",
		Long: `Execute scripts in order, as one: they apply whole or not at all. "-" is standard
input. With --db they start from a store and change it; otherwise nothing is kept.

Exit code: 0 whatever the checks answer, 2 for a faulty script, 3 for a time-out.`,
		Example: `  reasoner adql run model.adql checks.adql
  reasoner adql run --db access.db model.adql
  echo 'LIST POLICIES;' | reasoner adql run --db access.db -`,
		Args: arguments(1, -1),
	}
	var flags adqlFlags
	flags.attach(cmd, func(ctx context.Context, scripts []*syntax.Script) error {
		outcome, err := runADQL(ctx, flags.db, scripts)
		if err != nil {
			return err
		}
		if flags.format == report.JSON {
			return report.WriteJSON(cmd.OutOrStdout(), outcome)
		}
		if len(outcome.Results) == 0 || flags.db != "" && outcome.Created+outcome.Deleted > 0 {
			cmd.PrintErrf("%d fact(s) created, %d deleted\n", outcome.Created, outcome.Deleted)
		}
		return report.WriteADQL(cmd.OutOrStdout(), outcome)
	})
	return cmd
}

func runADQL(ctx context.Context, target string, scripts []*syntax.Script) (*adql.Outcome, error) {
	if target == "" {
		return adql.New().Run(ctx, nil, scripts...)
	}
	access := database.ReadOnly
	if slices.ContainsFunc(scripts, (*syntax.Script).Changes) {
		access = database.ReadWrite
	}
	s, err := store.Open(ctx, target, access)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	return s.Run(ctx, scripts...)
}
