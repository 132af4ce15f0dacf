package adql

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

// An Outcome is what scripts did.
type Outcome struct {
	// Created and Deleted count facts.
	Created int `json:"created"`
	Deleted int `json:"deleted"`
	// Results has an entry for each CHECK ACCESS and each LIST.
	Results []Result `json:"results"`
}

// A Result answers one statement. It has a Verdict, Statements or Members.
type Result struct {
	File  string           `json:"file"`
	Line  int              `json:"line"`
	Scope []syntax.Binding `json:"-"`
	*Verdict
	Statements []string `json:"statements,omitzero"`
	Members    []string `json:"members,omitzero"`
}

// A transaction is the running of scripts, with the journal that can undo it.
type transaction struct {
	*Model
	ctx     context.Context
	journal []change
	listed  int // bytes
}

type change struct {
	*fact
	added bool
}

// Run executes scripts, whole or not at all. If they change anything and commit
// is not nil, commit has the last word: its error undoes them too. Scripts that
// neither create nor delete only read the model.
func (m *Model) Run(ctx context.Context, commit func(Changes) error, scripts ...*syntax.Script) (*Outcome, error) {
	tx := &transaction{Model: m, ctx: ctx}
	defer tx.undo()
	outcome := &Outcome{Results: []Result{}}
	for _, script := range scripts {
		for _, s := range script.Statements {
			result, err := tx.execute(s)
			if err != nil {
				return nil, placed(script.File, err)
			}
			if result != nil {
				result.File, result.Line = script.File.Name, script.File.Position(s.Offset).Line
				outcome.Results = append(outcome.Results, *result)
			}
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if commit != nil && len(tx.journal) > 0 {
		if err := commit(tx.changes()); err != nil {
			return nil, err
		}
	}
	for _, c := range tx.journal {
		if c.added {
			outcome.Created++
		}
	}
	outcome.Deleted = len(tx.journal) - outcome.Created
	tx.journal = nil
	return outcome, nil
}

func (tx *transaction) execute(s syntax.Statement) (*Result, error) {
	if err := tx.ctx.Err(); err != nil {
		return nil, err
	}
	switch s.Verb {
	case syntax.Create:
		return nil, tx.create(s)
	case syntax.Delete:
		return nil, tx.delete(s)
	case syntax.Check:
		verdict, err := tx.Check(tx.ctx, s.Scope)
		return &Result{Scope: s.Scope, Verdict: verdict}, err
	}
	return tx.list(s)
}

// each calls do for each element, until it fails or time is up.
func each[T any](ctx context.Context, list []T, do func(T) error) error {
	for _, element := range list {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := do(element); err != nil {
			return err
		}
	}
	return nil
}

// add creates a fact, unless it is there.
func (tx *transaction) add(k key, definition *syntax.Item) {
	if tx.facts[k] == nil {
		tx.lastID++
		tx.apply(change{&fact{key: k, id: tx.lastID, definition: definition}, true})
	}
}

// remove deletes a fact, if it is there.
func (tx *transaction) remove(k key) {
	if f := tx.facts[k]; f != nil {
		tx.apply(change{f, false})
	}
}

func (tx *transaction) apply(c change) {
	tx.set(c.fact, c.added)
	tx.journal = append(tx.journal, c)
}

func (tx *transaction) undo() {
	for _, c := range slices.Backward(tx.journal) {
		tx.set(c.fact, !c.added)
	}
}
