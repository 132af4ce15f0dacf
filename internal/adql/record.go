package adql

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Record is a fact as it is kept: the statement that creates it and nothing else.
type Record struct {
	ID        int64
	Statement string
}

// Changes are what scripts did to the records.
type Changes struct {
	Removed []int64
	Added   []Record
}

// changes leaves out a fact that came and went.
func (tx *transaction) changes() (net Changes) {
	fresh := set[*fact]{}
	for _, c := range tx.journal {
		switch {
		case c.added && tx.facts[c.key] == c.fact:
			net.Added = append(net.Added, Record{c.id, c.statement()})
		case c.added:
			fresh.add(c.fact)
		case !fresh.has(c.fact):
			net.Removed = append(net.Removed, c.id)
		}
	}
	return net
}

// Restore builds the model that has these records. It checks them as it would a
// script, so records that were damaged are refused rather than half believed.
func Restore(ctx context.Context, records []Record) (*Model, error) {
	type parsed struct {
		id int64
		syntax.Statement
	}
	statements := make([]parsed, 0, len(records))
	err := each(ctx, records, func(r Record) error {
		script, err := syntax.Parse(&source.File{Text: r.Statement})
		if err != nil || len(script.Statements) != 1 || script.Statements[0].Verb != syntax.Create {
			return fmt.Errorf("fact %d is damaged: it is not one CREATE statement", r.ID)
		}
		statements = append(statements, parsed{r.ID, script.Statements[0]})
		return nil
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(statements, func(a, b parsed) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.id, b.id)) })

	tx := &transaction{Model: New(), ctx: ctx}
	var highest int64
	for _, s := range statements {
		tx.lastID, tx.journal, highest = s.id-1, tx.journal[:0], max(highest, s.id)
		err := tx.create(s.Statement)
		if err == nil && len(tx.journal) != 1 {
			err = errors.New("it does not create exactly one fact")
		}
		if err != nil {
			return nil, cmp.Or(ctx.Err(), fmt.Errorf("fact %d is damaged: %s", s.id, err.Error()))
		}
	}
	tx.lastID = highest
	return tx.Model, nil
}
