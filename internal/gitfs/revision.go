package gitfs

// From what the user calls a revision to a commit, with advice where there is none.

import (
	"context"
	"fmt"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

const shallowAdvice = "this clone is shallow, so run 'git fetch --unshallow', or check out with fetch-depth: 0 on GitHub or GIT_DEPTH: 0 on GitLab"

// MergeBase returns the latest commit that a revision and HEAD have in common.
// Before the first commit, the base of HEAD is an empty tree.
func (r *Repository) MergeBase(ctx context.Context, revision string) (string, error) {
	commit, known := r.commit(ctx, revision)
	switch {
	case !known && revision == "HEAD":
		return r.line(ctx, "hash-object", "-t", "tree", "--stdin")
	case !known:
		return "", fmt.Errorf("git knows no commit %q%s", revision, r.adviceOn(ctx, revision))
	}
	if base, err := r.line(ctx, "merge-base", commit, "HEAD"); err == nil {
		return base, nil
	}
	advice := "name a revision that this branch started from"
	if r.isShallow(ctx) {
		advice = shallowAdvice
	}
	return "", fmt.Errorf("%q and HEAD have no commit in common; %s", revision, advice)
}

// commit takes two steps, since a revision such as ":/text" takes in whatever follows it.
func (r *Repository) commit(ctx context.Context, revision string) (string, bool) {
	if strings.HasPrefix(revision, "-") {
		return "", false
	}
	object, err := r.line(ctx, "rev-parse", "--verify", "--quiet", revision)
	if err != nil || strings.HasPrefix(object, "^") {
		return "", false
	}
	commit, err := r.line(ctx, "rev-parse", "--verify", "--quiet", object+"^{commit}")
	return commit, err == nil
}

func (r *Repository) isShallow(ctx context.Context) bool {
	answer, _ := r.line(ctx, "rev-parse", "--is-shallow-repository")
	return answer == "true"
}

func (r *Repository) adviceOn(ctx context.Context, revision string) string {
	if start, _, isRange := strings.Cut(revision, ".."); isRange {
		return fmt.Sprintf("; give only the start of the range, %q, and check out its end", start)
	}
	names := r.Revisions(ctx)
	for _, name := range names {
		if strings.HasSuffix(name, "/"+revision) {
			return fmt.Sprintf("; did you mean %q?", name)
		}
	}
	switch {
	case r.isShallow(ctx):
		return "; " + shallowAdvice + ", and see that the revision's branch is fetched too"
	case source.IsNear(revision, names):
		return source.Suggest(revision, names)
	}
	return "; if it is on a remote, run 'git fetch' first"
}

// Revisions returns the short names of the branches and the tags.
func (r *Repository) Revisions(ctx context.Context) []string {
	refs, _ := r.output(ctx, "for-each-ref", "--format=%(refname:short)")
	return strings.Fields(refs)
}
