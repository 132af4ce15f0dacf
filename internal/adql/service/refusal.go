package service

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/adql/store"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A refusal is an error with its HTTP status.
type refusal struct {
	status  int
	message string
}

func (r refusal) Error() string { return r.message }

func badRequest(format string, args ...any) error {
	return refusal{http.StatusBadRequest, fmt.Sprintf(format, args...)}
}

// A failure is the body of every answer but 200.
type failure struct {
	Error  string  `json:"error"`
	Faults []fault `json:"faults"`
}

// A fault is a place in a script.
type fault struct {
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
}

// refuse tells a client of its own faults, and the log of any other.
func (s *Service) refuse(w http.ResponseWriter, err error) {
	status, body := http.StatusBadRequest, failure{err.Error(), []fault{}}
	_, inScope := errors.AsType[*adql.Fault](err)
	faults := source.Diagnostics(err)
	switch r, known := errors.AsType[refusal](err); {
	case known:
		status = r.status
	case inScope:
	case faults[0].File == scriptName:
		for _, f := range faults {
			body.Faults = append(body.Faults, fault{f.Line, f.Column, f.Message})
		}
	default:
		fmt.Fprintln(s.Log, source.Printable(err.Error()))
		status, body.Error = http.StatusInternalServerError, "the store failed, and nothing was changed; see the server's log"
		if errors.Is(err, store.ErrUncertain) {
			body.Error = "the store did not confirm the script, which was applied whole or not at all; see the server's log"
		}
	}
	send(w, s.Timeout, status, body)
}
