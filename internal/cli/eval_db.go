package cli

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/rw/sqlcond"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// evalDatabase is where eval runs the SQL conditions of a policy compiled from RW.
type evalDatabase struct {
	target  string
	timeout time.Duration
}

func (d *evalDatabase) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&d.target, "db", "", "run SQL conditions, read-only, on this `DATABASE`: a SQLite file or a postgres:// URL")
	cmd.Flags().DurationVar(&d.timeout, "db-timeout", time.Minute, "answer unknown if the database takes longer; 0 is no limit")
}

// evaluate calls decide, with the SQL function among its options if there is a database.
func (d *evalDatabase) evaluate(cmd *cobra.Command, opts xacml.EvalOptions, decide func(xacml.EvalOptions) *report.Evaluation) (*report.Evaluation, error) {
	if !cmd.Flags().Changed("db") {
		return explainSQL(decide(opts), "the condition is SQL, so it needs --db"), nil
	}
	ctx, cancel, err := limitTime(cmd, "--db-timeout", d.timeout)
	if err != nil {
		return nil, err
	}
	defer cancel()
	db, err := database.Open(ctx, d.target, database.ReadOnly)
	if err != nil {
		return nil, err
	}
	defer db.Close()
	session, err := sqlcond.Begin(ctx, db)
	if err != nil {
		return nil, err
	}
	defer session.Close()
	opts.Vendor = session.Vendor(ctx)
	evaluation := decide(opts)
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		explainSQL(evaluation, "the database did not answer in time; raise --db-timeout")
	}
	return evaluation, cmd.Context().Err()
}

// explainSQL gives the reason why an SQL condition left the decision unknown, if one did.
func explainSQL(e *report.Evaluation, why string) *report.Evaluation {
	if e.Unknown != nil && e.Unknown.Function == sqlcond.FunctionID {
		e.Unknown.Message = why
	}
	return e
}
