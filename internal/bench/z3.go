package main

// Z3 gets the script of "reasoner export", so it neither reads XML nor encodes.

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A job is the arguments of a service, and those of export that ask the same.
type job struct{ service, export []string }

func verifyJob(policy, properties string) job {
	return job{[]string{"verify", policy, properties}, []string{policy, "--with", properties}}
}

func redundancyJob(policy string) job {
	return job{[]string{"redundancy", policy}, []string{policy, "--redundancy"}}
}

func compareJob(before, after string) job {
	return job{[]string{"compare", before, after}, []string{before, "--against", after}}
}

func (j job) assuming(file string) job {
	with := []string{"--with", file}
	return job{slices.Concat(j.service, with), slices.Concat(j.export, with)}
}

func (b *bench) z3(hasInput bool, j job) (contest, error) {
	if err := needs(hasInput, "z3"); err != nil {
		return contest{}, err
	}
	script, ours := filepath.Join(b.work, "questions.smt2"), b.own(j.service...)
	if _, err := b.execute(b.own("export", "--format", "smtlib").with(j.export...), script); err != nil {
		return contest{}, err
	}
	own, err := b.answers(ours)
	return contest{ours, peer("z3", script), own.agreeWithZ3}, err
}

// answers is what the JSON of the services has in common with the peers' output.
type answers struct {
	Properties []struct{ Name, Verdict string }
	Changes    []struct{ From, To string }
	Rules      int
	Redundant  []struct {
		File         string
		Line, Column int
	}
	Policies []struct{ Relation string }
}

func (b *bench) answers(c command) (a answers, err error) {
	out, err := b.output(c.with("--format", "json"))
	if err != nil {
		return a, err
	}
	return a, json.Unmarshal(out, &a)
}

// agreeWithZ3 compares the answers with Z3's, which are pairs of lines: a claim, and sat if it is true.
func (a answers) agreeWithZ3(output []byte) error {
	truths := map[string]bool{}
	for _, p := range a.Properties {
		truths["property "+p.Name+" "+p.Verdict] = true
	}
	for _, c := range a.Changes {
		truths[c.From+" changes to "+c.To] = true
	}
	for _, r := range a.Redundant {
		truths[fmt.Sprintf("rule %s:%d:%d is needed", r.File, r.Line, r.Column)] = false
	}
	lines := strings.Split(strings.TrimSpace(string(output)), "\n")
	if len(lines)%2 != 0 || len(lines)/2 < max(a.Rules, len(a.Properties), len(a.Changes)) {
		return fmt.Errorf("z3 has not answered each question: %.200s", output)
	}
	for pair := range slices.Chunk(lines, 2) {
		truth, listed := truths[pair[0]]
		want := "unsat"
		if truth || !listed && strings.HasPrefix(pair[0], "rule ") {
			want = "sat"
		}
		if pair[1] != want {
			return fmt.Errorf("the answers differ: to %q z3 says %s, and reasoner %s", pair[0], pair[1], want)
		}
	}
	return nil
}
