// Package service is the paper's authorisation service: statements and checks over HTTP.
package service

import (
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/xacml-reasoner/reasoner/internal/adql/store"
)

// The limits that a service has unless told otherwise.
const (
	DefaultMaxBytes = 8 << 20
	DefaultTimeout  = 10 * time.Second
)

// MinToken is the fewest characters in a token, so that it cannot be guessed.
const MinToken = 16

// A Service answers from a store.
type Service struct {
	Store *store.Store
	// Token is the bearer token of every request. CheckToken accepts it.
	Token string
	// MaxBytes bounds a request's body.
	MaxBytes int64
	// Timeout bounds each of reading a request, working on it and writing the answer.
	Timeout time.Duration
	// Log is told of the faults that are not a client's.
	Log io.Writer
}

// CheckToken refuses a token that is too short, or that a header cannot carry.
func CheckToken(token string) error {
	if len(token) < MinToken || strings.ContainsFunc(token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return fmt.Errorf("a token has at least %d characters of ASCII, and no space", MinToken)
	}
	return nil
}

// ServeHTTP answers in JSON, whatever happens.
func (s *Service) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if !s.admits(r) {
		w.Header().Set("WWW-Authenticate", "Bearer")
		s.refuse(w, refusal{http.StatusUnauthorized, `the header "Authorization: Bearer TOKEN" is missing or wrong`})
		return
	}
	switch r.URL.Path {
	case "/v1/statements":
		answer(s, w, r, http.MethodPost, s.statements)
	case "/v1/check":
		answer(s, w, r, http.MethodPost, s.check)
	case "/v1/health":
		answer(s, w, r, http.MethodGet, s.health)
	default:
		s.refuse(w, refusal{http.StatusNotFound, "the paths are /v1/statements, /v1/check and /v1/health"})
	}
}

// admits compares digests, so its time tells nothing of the token.
func (s *Service) admits(r *http.Request) bool {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	given, wanted := sha256.Sum256([]byte(strings.TrimSpace(token))), sha256.Sum256([]byte(s.Token))
	return s.Token != "" && strings.EqualFold(scheme, "Bearer") && subtle.ConstantTimeCompare(given[:], wanted[:]) == 1
}

// A request is a body that has been read whole.
type request struct {
	contentType string
	body        []byte
}

func answer[T any](s *Service, w http.ResponseWriter, r *http.Request, method string, work func(context.Context, request) (T, error)) {
	if r.Method != method {
		w.Header().Set("Allow", method)
		s.refuse(w, refusal{http.StatusMethodNotAllowed, r.URL.Path + " takes " + method})
		return
	}
	body, err := s.read(w, r)
	if err != nil {
		s.refuse(w, err)
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), s.Timeout)
	defer cancel()
	result, err := work(ctx, request{r.Header.Get("Content-Type"), body})
	if err != nil {
		if ctx.Err() != nil && !errors.Is(err, store.ErrUncertain) {
			err = refusal{http.StatusServiceUnavailable, fmt.Sprintf("the request is past the time limit of %s, and changed nothing", s.Timeout)}
		}
		s.refuse(w, err)
		return
	}
	send(w, s.Timeout, http.StatusOK, result)
}

func (s *Service) read(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	tooLarge := refusal{http.StatusRequestEntityTooLarge, fmt.Sprintf("the request is past the limit of %d bytes", s.MaxBytes)}
	if r.ContentLength > s.MaxBytes {
		return nil, tooLarge
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, s.MaxBytes))
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return nil, tooLarge
	}
	if err != nil {
		return nil, refusal{http.StatusRequestTimeout, fmt.Sprintf("the request did not arrive whole within %s", s.Timeout)}
	}
	return body, nil
}

// send ignores a failure to write: the client has gone, and no one else needs to know.
func send[T any](w http.ResponseWriter, timeout time.Duration, status int, body T) {
	_ = http.NewResponseController(w).SetWriteDeadline(time.Now().Add(timeout))
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body)
}
