package cli

import (
	"bytes"
	"errors"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/rw/compile"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func newRWCompileCommand() *cobra.Command {
	var output string
	state := compile.StateInRequest
	cmd := &cobra.Command{
		Use:   "compile SYSTEM [INSTANCE]",
		Short: "Translate a system to XACML 3.0",
		Long: `Writes a Permit rule for each formula, and a default Deny.

Without an instance the conditions are SQL, for "reasoner eval --db". With one
they are plain XACML over its agents and objects, for verify, compare and any
other engine. Each request then lists the true variables, so that a proof covers
every state; --state fixed builds in the instance's state instead.`,
		Example: `  reasoner rw compile conference.rw -o sql.xml
  reasoner rw compile conference.rw committee.rwi -o plain.xml
  reasoner rw compile conference.rw committee.rwi --state fixed`,
		Args: arguments(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 && cmd.Flags().Changed("state") {
				return usageError(cmd, errors.New("--state needs an INSTANCE"))
			}
			system, instance, err := loadRW(cmd, args)
			if err != nil {
				return err
			}
			var policy *xacml.Policy
			if instance == nil {
				policy = compile.WithSQL(system)
			} else if policy, err = compile.Finite(cmd.Context(), instance, state); err != nil {
				return source.FileError(args[1], err)
			}
			var text bytes.Buffer
			if err := xacml.WritePolicy(&text, policy); err != nil {
				return err
			}
			return writeOutput(cmd, output, args, text.Bytes())
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to this `FILE` instead of standard output")
	choiceFlag(cmd, &state, "state", "where the policy finds the true variables", compile.StateInRequest, compile.StateFixed)
	return cmd
}

func newRWSchemaCommand() *cobra.Command {
	var output, target string
	cmd := &cobra.Command{
		Use:   "schema SYSTEM [INSTANCE]",
		Short: "Write the tables that the SQL conditions query",
		Long: `Writes SQL, for SQLite and PostgreSQL alike, that makes a table for each class
and each predicate. With an instance, it fills them too.`,
		Example: `  reasoner rw schema conference.rw
  reasoner rw schema conference.rw committee.rwi --db conference.db
  reasoner rw schema conference.rw committee.rwi --db postgres://ann@localhost/conference`,
		Args: arguments(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			system, instance, err := loadRW(cmd, args)
			if err != nil {
				return err
			}
			tables := compile.NewTables(system).Schema(instance)
			if !cmd.Flags().Changed("db") {
				return writeOutput(cmd, output, args, []byte(compile.Script(tables)))
			}
			db, err := database.Open(cmd.Context(), target, database.ReadWrite)
			if err != nil {
				return err
			}
			return errors.Join(compile.CreateTables(cmd.Context(), db, tables), db.Close())
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to this `FILE` instead of standard output")
	cmd.Flags().StringVar(&target, "db", "", "make the tables in this `DATABASE`, a SQLite file or a postgres:// URL, all or none")
	cmd.MarkFlagsMutuallyExclusive("output", "db")
	return cmd
}
