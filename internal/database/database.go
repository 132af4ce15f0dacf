// Package database opens a SQLite file or a PostgreSQL server by one kind of
// name, and hides the few ways in which their SQL differs.
package database

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A Dialect is a kind of database.
type Dialect uint8

// The dialects.
const (
	SQLite Dialect = iota
	PostgreSQL
)

func (d Dialect) String() string {
	if d == PostgreSQL {
		return "PostgreSQL"
	}
	return "SQLite"
}

// Placeholder stands for a statement's nth parameter, counted from 1. It may
// be used more than once.
func (d Dialect) Placeholder(n int) string {
	if d == PostgreSQL {
		return "$" + strconv.Itoa(n)
	}
	return "?" + strconv.Itoa(n)
}

// Quote writes the name of a table or column so that it is read as a name,
// whatever it holds.
func (d Dialect) Quote(name string) string {
	mark := `"`
	if d == SQLite {
		mark = "`" // SQLite may read an unknown "name" as a string
	}
	return mark + strings.ReplaceAll(name, mark, mark+mark) + mark
}

// Access says what may be done to a database.
type Access uint8

// ReadOnly needs a database that exists. ReadWrite creates a missing SQLite file.
const (
	ReadOnly Access = iota
	ReadWrite
)

// A DB is an open database.
type DB struct {
	*sql.DB
	Dialect Dialect
	// Name is for messages. It holds no password.
	Name string
}

// Open connects to target: a postgres:// or postgresql:// URL, or else the path
// of a SQLite file. No error holds a password, so show DB.Name and never target.
func Open(ctx context.Context, target string, access Access) (*DB, error) {
	scheme, _, isURL := strings.Cut(target, "://")
	switch {
	case target == "":
		return nil, errors.New("the database's name is empty")
	case isURL && (scheme == "postgres" || scheme == "postgresql"):
		return openPostgres(ctx, target, access)
	case isURL && !strings.Contains(scheme, "/"), strings.Contains(target, "password="):
		return nil, errors.New("a database is the path of a SQLite file, or a URL that starts with postgres://")
	}
	return openSQLite(ctx, target, access)
}

// Tables returns the names of the tables and views, in order. On PostgreSQL
// they are those of the current schema.
func (db *DB) Tables(ctx context.Context) ([]string, error) {
	return db.Dialect.Tables(ctx, db.DB)
}

// A Querier is a database, a connection or a transaction.
type Querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
}

// Tables is DB.Tables as q sees them.
func (d Dialect) Tables(ctx context.Context, q Querier) ([]string, error) {
	query := `SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT LIKE 'sqlite\_%' ESCAPE '\' ORDER BY name`
	if d == PostgreSQL {
		query = `SELECT relname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace
			WHERE nspname = current_schema() AND relkind IN ('r', 'p', 'v', 'm', 'f') ORDER BY relname`
	}
	rows, err := q.QueryContext(ctx, query)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var names []string
	for rows.Next() {
		var name string
		if err := rows.Scan(&name); err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	return names, rows.Err()
}

// ready returns db once it has answered a query.
func (db *DB) ready(ctx context.Context) (*DB, error) {
	if _, err := db.Tables(ctx); err != nil {
		db.Close()
		return nil, fmt.Errorf("%s: cannot open the %s database: %w", db.Name, db.Dialect, err)
	}
	return db, nil
}
