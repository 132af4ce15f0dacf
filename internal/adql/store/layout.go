package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/database"
)

// Format is the version of the layout. Every later release must open it.
const Format = 1

// layout is one row with the format and a count of commits, and a row for each
// fact. The fact is written in ADQL, so the tables owe nothing to the indexes.
var layout = []string{
	`CREATE TABLE adql_store (format INTEGER NOT NULL, revision BIGINT NOT NULL)`,
	`CREATE TABLE adql_facts (id BIGINT NOT NULL PRIMARY KEY, statement TEXT NOT NULL)`,
	fmt.Sprintf(`INSERT INTO adql_store VALUES (%d, 0)`, Format),
}

// batch is how many rows one SQL statement writes.
const batch = 100

// prepare makes sure that db is a store of a known format. It lays out an empty
// database, if it may.
func prepare(ctx context.Context, db *database.DB, access database.Access) error {
	tables, err := db.Tables(ctx)
	if err == nil && len(tables) == 0 && access == database.ReadWrite {
		if err = create(ctx, db); err == nil {
			tables, err = db.Tables(ctx)
		}
	}
	switch {
	case err != nil:
		return err
	case len(tables) == 0:
		return errors.New("this is not an ADQL store: it is empty")
	case !slices.Contains(tables, "adql_store"):
		return fmt.Errorf("this is not an ADQL store: it has other tables, such as %q; name a new file or an empty schema", tables[0])
	}
	var format int
	if err := db.QueryRowContext(ctx, `SELECT format FROM adql_store`).Scan(&format); err != nil {
		return fmt.Errorf("the store's format cannot be read: %w", err)
	}
	return checkFormat(format)
}

func checkFormat(format int) error {
	switch {
	case format > Format:
		return fmt.Errorf("the store has format %d, and this release reads only up to format %d; use a newer release", format, Format)
	case format < 1:
		return fmt.Errorf("the store is damaged: there is no format %d", format)
	}
	return nil
}

// create lays out the tables, unless another process has just done so.
func create(ctx context.Context, db *database.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer abandon(tx)
	if db.Dialect == database.PostgreSQL { // on SQLite, beginning takes the lock
		if _, err := tx.ExecContext(ctx, `SELECT pg_advisory_xact_lock(hashtext('adql_store'))`); err != nil {
			return err
		}
	}
	if tables, err := db.Dialect.Tables(ctx, tx); err != nil || len(tables) > 0 {
		return err
	}
	for _, statement := range layout {
		if _, err := tx.ExecContext(ctx, statement); err != nil {
			return err
		}
	}
	return tx.Commit()
}

// abandon ends a transaction that was not committed. If that fails the
// connection is gone, and the transaction with it.
func abandon(tx *sql.Tx) { _ = tx.Rollback() }

// scanRevision reads a row of format and revision.
func scanRevision(row *sql.Row) (revision int64, err error) {
	var format int
	if err := row.Scan(&format, &revision); err != nil {
		return 0, err
	}
	return revision, checkFormat(format)
}

// load reads the facts with their revision, in one statement so that they match.
func load(ctx context.Context, q database.Querier) (model *adql.Model, revision int64, err error) {
	rows, err := q.QueryContext(ctx, `SELECT revision, id, statement FROM adql_store LEFT JOIN adql_facts ON 1 = 1`)
	if err != nil {
		return nil, 0, err
	}
	defer rows.Close()
	var records []adql.Record
	for rows.Next() {
		var id sql.NullInt64
		var statement sql.NullString
		if err := rows.Scan(&revision, &id, &statement); err != nil {
			return nil, 0, err
		}
		if id.Valid {
			records = append(records, adql.Record{ID: id.Int64, Statement: statement.String})
		}
	}
	if err := rows.Err(); err != nil {
		return nil, 0, err
	}
	model, err = adql.Restore(ctx, records)
	return model, revision, err
}

func write(ctx context.Context, tx *sql.Tx, dialect database.Dialect, changes adql.Changes) error {
	for ids := range slices.Chunk(changes.Removed, batch) {
		args, marks := make([]any, len(ids)), make([]string, len(ids))
		for i, id := range ids {
			args[i], marks[i] = id, dialect.Placeholder(i+1)
		}
		if _, err := tx.ExecContext(ctx, `DELETE FROM adql_facts WHERE id IN (`+strings.Join(marks, ",")+`)`, args...); err != nil {
			return err
		}
	}
	for records := range slices.Chunk(changes.Added, batch) {
		var args []any
		var marks []string
		for _, r := range records {
			args = append(args, r.ID, r.Statement)
			marks = append(marks, "("+dialect.Placeholder(len(args)-1)+","+dialect.Placeholder(len(args))+")")
		}
		if _, err := tx.ExecContext(ctx, `INSERT INTO adql_facts (id, statement) VALUES `+strings.Join(marks, ","), args...); err != nil {
			return err
		}
	}
	return nil
}
