#!/usr/bin/env bash
# The comment step of action.yml. It edits its earlier comment, which it knows by
# the first line, and writes no first one on a pull request that touches no policy.
set -euo pipefail

issues="repos/$GITHUB_REPOSITORY/issues"
ours='.[] | select(.body | startswith("<!-- reasoner review -->")) | .id'

post() {
	local earlier
	earlier=$(gh api --paginate "$issues/$PULL_REQUEST/comments" --jq "$ours") || return
	if [ -n "$earlier" ]; then
		gh api --silent --method PATCH "$issues/comments/${earlier%%$'\n'*}" --field "body=@$REPORTS/review.md"
	elif grep -q '^### ' "$REPORTS/review.md"; then
		gh api --silent --method POST "$issues/$PULL_REQUEST/comments" --field "body=@$REPORTS/review.md"
	fi
}

# A pull request from a fork gets a token that cannot write.
post || echo "::warning::The review could not be posted as a comment. It is in the job summary."
