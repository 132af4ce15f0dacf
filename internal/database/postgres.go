package database

import (
	"context"
	"errors"
	"net/url"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
)

// connectTimeout applies when the URL has no connect_timeout.
const connectTimeout = 10 * time.Second

// The parsers' own errors quote the URL, so they are not passed on.
var errURL = errors.New("the PostgreSQL URL is not valid; its form is postgres://USER:PASSWORD@HOST:PORT/DATABASE?OPTION=VALUE, " +
	"with any @ / ? # or % inside a part percent-encoded")

func openPostgres(ctx context.Context, target string, access Access) (*DB, error) {
	u, err := url.Parse(target)
	// A stray @ means that part of a password was taken for a host or a path.
	if err != nil || strings.Count(target, "@") > 1 || u.User == nil && strings.Contains(target, "@") {
		return nil, errURL
	}
	config, err := pgx.ParseConfig(target)
	if err != nil {
		return nil, errURL
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = connectTimeout
	}
	if access == ReadOnly {
		config.RuntimeParams["default_transaction_read_only"] = "on"
	}
	shown := url.URL{Scheme: u.Scheme, Host: u.Host, Path: u.Path}
	if u.User != nil {
		shown.User = url.User(u.User.Username())
	}
	return (&DB{DB: stdlib.OpenDB(*config), Dialect: PostgreSQL, Name: shown.String()}).ready(ctx)
}
