// Package sqlcond is the external function of Zhang, Ryan and Guelev's XACML,
// which decides a condition by a query on a database. The paper pastes the
// request's values into the query; here they are bound parameters.
package sqlcond

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// FunctionID names the function. Its arguments are strings: a SELECT statement,
// and then each formal name in it, followed by its actual value. It is true if
// the statement selects a row.
const FunctionID = "self-defined:evaluate-sql"

// A refusal is a statement outside the grammar.
type refusal struct{ fault source.Diagnostic }

func (r refusal) Error() string {
	return fmt.Sprintf("the SQL is refused, since a condition is one SELECT that only compares columns and values: at its line %d, column %d, %s",
		r.fault.Line, r.fault.Column, r.fault.Message)
}

// A Session is one read-only transaction, so that all the conditions of a
// decision see the same state.
type Session struct {
	db *database.DB
	tx *sql.Tx
}

// Begin starts a session that lasts until Close, or until ctx ends.
func Begin(ctx context.Context, db *database.DB) (*Session, error) {
	options := &sql.TxOptions{ReadOnly: true}
	if db.Dialect == database.PostgreSQL {
		options.Isolation = sql.LevelRepeatableRead
	}
	tx, err := db.BeginTx(ctx, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", db.Name, err)
	}
	if db.Dialect == database.PostgreSQL {
		if _, err := tx.ExecContext(ctx, serverSetup(ctx)); err != nil {
			return nil, errors.Join(fmt.Errorf("%s: %w", db.Name, err), tx.Rollback())
		}
	}
	return &Session{db, tx}, nil
}

// serverSetup returns the statements that start a session on PostgreSQL. The
// server goes on with a query after its client has left, unless it has a limit too.
func serverSetup(ctx context.Context) string {
	setup := "SET LOCAL jit = off; SAVEPOINT clean" // compiling a nested query is slow, and cannot be cancelled
	if deadline, limited := ctx.Deadline(); limited {
		limit := min(max(time.Until(deadline), 0)+time.Second, 24*time.Hour)
		setup = fmt.Sprintf("SET LOCAL statement_timeout = %d; %s", limit.Milliseconds(), setup)
	}
	return setup
}

// Close ends the session, which has nothing to commit.
func (s *Session) Close() { _ = s.tx.Rollback() }

// Vendor returns the function, for xacml.EvalOptions. Once ctx has ended its
// result is unknown; any other failure is Indeterminate.
func (s *Session) Vendor(ctx context.Context) func(id string, arguments []xacml.Operand) (xacml.Operand, error) {
	return func(id string, arguments []xacml.Operand) (xacml.Operand, error) {
		if id != FunctionID {
			return xacml.Operand{}, xacml.ErrUnknownFunction
		}
		selected, err := s.call(ctx, arguments)
		if err != nil && ctx.Err() != nil {
			err = xacml.ErrUnknownFunction
		}
		return xacml.Operand{Value: xacml.BooleanValue(selected)}, err
	}
}

func (s *Session) call(ctx context.Context, arguments []xacml.Operand) (bool, error) {
	for i, argument := range arguments {
		if argument.IsBag || argument.Function != nil || argument.Value.DataType() != xacml.String {
			return false, fmt.Errorf("argument %d of %s is not one string", i+1, FunctionID)
		}
	}
	if len(arguments)%2 == 0 {
		return false, fmt.Errorf("%s takes a statement, and then pairs of a formal name and its value", FunctionID)
	}
	actual := map[string]string{}
	for i := 1; i < len(arguments); i += 2 {
		actual[arguments[i].Value.String()] = arguments[i+1].Value.String()
	}
	q, err := translate(arguments[0].Value.String(), actual, s.db.Dialect)
	if err != nil {
		return false, err
	}
	selected, err := s.selects(ctx, q)
	if err != nil {
		return false, fmt.Errorf("the query failed on %s: %w", s.db.Name, err)
	}
	return selected, nil
}

func (s *Session) selects(ctx context.Context, q query) (selected bool, err error) {
	err = s.tx.QueryRowContext(ctx, "SELECT EXISTS ("+q.text+")", q.parameters...).Scan(&selected)
	if err != nil && s.db.Dialect == database.PostgreSQL {
		// Otherwise every later query fails too. If this does, the first error is still the cause.
		_, _ = s.tx.ExecContext(ctx, "ROLLBACK TO SAVEPOINT clean")
	}
	return selected, err
}
