- id: reasoner-review
  name: reasoner review
  description: Report what the commit does to XACML policies, and refuse new errors.
  language: golang
  entry: reasoner review --base HEAD
  args: [--fail-on, error]
  pass_filenames: false
  always_run: true
  verbose: true
