name: reasoner review
description: Tell what a pull request does to XACML policies, with the access gained and lost.
branding:
  icon: shield
  color: blue

inputs:
  base:
    description: The revision to compare with. By default it is the pull request's base; on other events all policies are reviewed.
    default: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha }}
  paths:
    description: Files and folders to confine the review to, one on each line.
    default: ""
  config:
    description: The configuration file, if it is not .reasoner.yaml at the top of the repository.
    default: ""
  fail-on:
    description: The least that fails the job, one of note, warning, new-access, error and never.
    default: error
  comment:
    description: Whether to keep a comment on the pull request up to date. It needs permission to write to pull requests.
    default: "false"
  sarif:
    description: Whether to upload the findings to code scanning. It needs permission to write security events.
    default: "false"
  token:
    description: The token that writes the comment.
    default: ${{ github.token }}

outputs:
  status:
    description: The exit status of the review.
    value: ${{ steps.review.outputs.status }}
  reports:
    description: The folder that holds review.md, review.sarif and review.json.
    value: ${{ steps.review.outputs.reports }}

runs:
  using: composite
  steps:
    - uses: actions/setup-go@v6
      with:
        go-version-file: ${{ github.action_path }}/go.mod
        cache: false

    - name: Build reasoner
      shell: bash
      run: CGO_ENABLED=0 go -C "$GITHUB_ACTION_PATH" build -buildvcs=false -o "$RUNNER_TEMP/reasoner-bin/" ./cmd/reasoner

    - name: Review
      id: review
      shell: bash
      env:
        INPUT_BASE: ${{ inputs.base }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
      run: PATH="$RUNNER_TEMP/reasoner-bin:$PATH" bash "$GITHUB_ACTION_PATH/action/review.sh"

    - name: Comment
      if: inputs.comment == 'true' && github.event.pull_request
      shell: bash
      env:
        GH_TOKEN: ${{ inputs.token }}
        PULL_REQUEST: ${{ github.event.pull_request.number }}
        REPORTS: ${{ steps.review.outputs.reports }}
      run: bash "$GITHUB_ACTION_PATH/action/comment.sh"

    - name: Upload SARIF
      if: inputs.sarif == 'true'
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ steps.review.outputs.reports }}/review.sarif
        category: reasoner

    - name: Pass or fail
      shell: bash
      env:
        STATUS: ${{ steps.review.outputs.status }}
      run: exit "$STATUS"
