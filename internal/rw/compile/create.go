package compile

import (
	"context"
	"database/sql"
	"fmt"

	"github.com/xacml-reasoner/reasoner/internal/database"
)

// CreateTables makes and fills the tables, all or none. It fails if one exists.
func CreateTables(ctx context.Context, db *database.DB, tables []Table) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return fmt.Errorf("%s: %w", db.Name, err)
	}
	defer func() { _ = tx.Rollback() }()
	for _, table := range tables {
		if err := table.create(ctx, tx, db.Dialect); err != nil {
			return fmt.Errorf("%s: nothing was changed, since the table %s cannot be made: %w", db.Name, table.Name, err)
		}
	}
	return tx.Commit()
}

func (t Table) create(ctx context.Context, tx *sql.Tx, dialect database.Dialect) error {
	if _, err := tx.ExecContext(ctx, t.definition()); err != nil {
		return err
	}
	placeholders, values := make([]string, len(t.Columns)), make([]any, len(t.Columns))
	for i := range placeholders {
		placeholders[i] = dialect.Placeholder(i + 1)
	}
	insert, err := tx.PrepareContext(ctx, t.insertion(placeholders))
	if err != nil {
		return err
	}
	defer insert.Close()
	for _, row := range t.Rows {
		for i, value := range row {
			values[i] = value
		}
		if _, err := insert.ExecContext(ctx, values...); err != nil {
			return err
		}
	}
	return nil
}
