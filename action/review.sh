#!/usr/bin/env bash
# The review step of action.yml. It writes annotations and the job summary, and
# leaves the exit status to the last step, so that the comment is posted either way.
set -euo pipefail

reports=$(mktemp -d "$RUNNER_TEMP/reasoner.XXXXXX")
arguments=(--format github "--fail-on=$INPUT_FAIL_ON")
arguments+=(--output "markdown=$reports/review.md" --output "sarif=$reports/review.sarif" --output "json=$reports/review.json")
if [ -n "$INPUT_BASE" ]; then arguments+=("--base=$INPUT_BASE"); fi
if [ -n "$INPUT_CONFIG" ]; then arguments+=("--config=$INPUT_CONFIG"); fi
arguments+=(--)
while IFS= read -r path; do
	if [ -n "$path" ]; then arguments+=("$path"); fi
done <<<"$INPUT_PATHS"

status=0
reasoner review "${arguments[@]}" || status=$?
if [ ! -f "$reports/review.md" ]; then exit "$status"; fi # the call was at fault

cat "$reports/review.md" >>"$GITHUB_STEP_SUMMARY"
printf 'status=%s\nreports=%s\n' "$status" "$reports" >>"$GITHUB_OUTPUT"
