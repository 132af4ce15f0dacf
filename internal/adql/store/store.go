// Package store keeps an ADQL model in a database.
//
// Checks are answered from a copy in memory. Each commit raises the store's
// revision, and each use of the copy first compares revisions, so several
// processes can share a store and none answers from facts that another has changed.
package store

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/database"
)

const (
	// A reader takes one share of the lock, and a writer all of it.
	shared    = 1
	exclusive = math.MaxInt32

	// connections bounds what a burst of checks opens.
	connections = 8
	// patience bounds the steps that go on when their caller's time is up.
	patience = 5 * time.Minute
)

// ErrUncertain marks a commit that the database did not confirm. It may have
// been made all the same, whole; the next use of the store finds out.
var ErrUncertain = errors.New("the commit was not confirmed")

// A Store is safe for concurrent use.
type Store struct {
	db       *database.DB
	lock     *semaphore.Weighted // unlike a mutex, it is given up on when time is up
	model    *adql.Model
	revision int64
}

// Open opens the store at target, which database.Open explains. With ReadWrite
// it makes a store of an empty database.
func Open(ctx context.Context, target string, access database.Access) (*Store, error) {
	opening := access
	if _, err := os.Stat(target + "-journal"); err == nil {
		opening = database.ReadWrite // SQLite must roll back what a crash cut short
	}
	db, err := database.Open(ctx, target, opening)
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	s := &Store{db: db, lock: semaphore.NewWeighted(exclusive)}
	if err = prepare(ctx, db, access); err == nil {
		s.model, s.revision, err = load(ctx, db)
	}
	if err != nil {
		db.Close()
		return nil, s.failure(err)
	}
	return s, nil
}

// Snapshot returns the model that is stored at target. Changing it leaves the store as it is.
func Snapshot(ctx context.Context, target string) (*adql.Model, error) {
	s, err := Open(ctx, target, database.ReadOnly)
	if err != nil {
		return nil, err
	}
	return s.model, s.Close()
}

// Name names the store in messages.
func (s *Store) Name() string { return s.db.Name }

// Close closes the database.
func (s *Store) Close() error { return s.db.Close() }

func (s *Store) failure(err error) error { return fmt.Errorf("%s: %w", s.db.Name, err) }

// View calls read with the model as last committed. It must not change the model.
func (s *Store) View(ctx context.Context, read func(*adql.Model) error) error {
	if current, err := s.view(ctx, shared, read); current || err != nil {
		return err
	}
	_, err := s.view(ctx, exclusive, read)
	return err
}

// view gives up on a copy that is out of date, unless it has the whole lock.
func (s *Store) view(ctx context.Context, shares int64, read func(*adql.Model) error) (current bool, err error) {
	if err := s.lock.Acquire(ctx, shares); err != nil {
		return false, err
	}
	defer s.lock.Release(shares)
	revision, err := scanRevision(s.db.QueryRowContext(ctx, `SELECT format, revision FROM adql_store`))
	if err == nil && revision != s.revision {
		if shares != exclusive {
			return false, nil
		}
		err = s.reload(ctx, s.db)
	}
	if err != nil {
		return false, s.failure(err)
	}
	return true, read(s.model)
}

// reload outlasts its caller, or a store that takes longer to load than one
// request may take would never be loaded.
func (s *Store) reload(ctx context.Context, q database.Querier) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	model, revision, err := load(ctx, q)
	if err == nil {
		s.model, s.revision = model, revision
	}
	return err
}

// Run executes scripts, whole or not at all. When it returns an outcome, their
// changes are on disk.
func (s *Store) Run(ctx context.Context, scripts ...*syntax.Script) (outcome *adql.Outcome, err error) {
	if slices.ContainsFunc(scripts, (*syntax.Script).Changes) {
		return s.change(ctx, scripts)
	}
	err = s.View(ctx, func(model *adql.Model) error {
		outcome, err = model.Run(ctx, nil, scripts...)
		return err
	})
	return outcome, err
}

func (s *Store) change(ctx context.Context, scripts []*syntax.Script) (*adql.Outcome, error) {
	if err := s.lock.Acquire(ctx, exclusive); err != nil {
		return nil, err
	}
	defer s.lock.Release(exclusive)

	// The end of ctx stops any step but the commit, whose result would then be unknown.
	lasting, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	release := context.AfterFunc(ctx, cancel)
	conn, err := s.db.Conn(ctx)
	if err != nil {
		return nil, s.failure(err)
	}
	defer conn.Close() // waits for the rollback, which others must not overtake
	tx, err := conn.BeginTx(lasting, nil)
	if err != nil {
		return nil, s.failure(err)
	}
	defer abandon(tx)

	// Raising the revision locks out other processes' changes until this one ends.
	next, err := scanRevision(tx.QueryRowContext(ctx, `UPDATE adql_store SET revision = revision + 1 RETURNING format, revision`))
	if err == nil && next-1 != s.revision {
		if err = s.reload(ctx, tx); err == nil {
			s.revision = next - 1
		}
	}
	if err != nil {
		return nil, s.failure(err)
	}
	return s.model.Run(ctx, func(changes adql.Changes) error {
		if err := write(ctx, tx, s.db.Dialect, changes); err != nil {
			return s.failure(err)
		}
		if !release() {
			return ctx.Err()
		}
		defer time.AfterFunc(patience, cancel).Stop()
		if err := tx.Commit(); err != nil {
			return s.failure(fmt.Errorf("%w: %w", ErrUncertain, err))
		}
		s.revision = next
		return nil
	}, scripts...)
}
