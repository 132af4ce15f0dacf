package main

// A repository of many small policies, beside a program that only parses them.

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/xacml-reasoner/reasoner/internal/workload"
)

const (
	reviewed = 1000
	// rulesOfAltinn makes a generated policy about as large as one of Altinn's, 23 kB.
	rulesOfAltinn = 12
)

// review makes a repository in whose work tree the first rule that permits has come to deny, in some of the policies.
func (b *bench) review(changed int) (contest, error) {
	if err := needs(true, "git", "xmllint"); err != nil {
		return contest{}, err
	}
	dir := filepath.Join(b.work, fmt.Sprint("repository", changed))
	files, err := b.writePolicies(dir)
	if err != nil {
		return contest{}, err
	}
	git := peer("git", "-C", dir, "-c", "user.name=bench", "-c", "user.email=bench@example.org", "-c", "commit.gpgSign=false", "-c", "gc.auto=0")
	for _, args := range [][]string{{"init"}, {"add", "."}, {"commit", "--no-verify", "-m", "Add policies"}} {
		if _, err := b.output(git.with(args...)); err != nil {
			return contest{}, err
		}
	}
	for _, file := range files[:changed] {
		text, err := os.ReadFile(file)
		if err == nil {
			err = os.WriteFile(file, bytes.Replace(text, []byte(`Effect="Permit"`), []byte(`Effect="Deny"`), 1), 0o600)
		}
		if err != nil {
			return contest{}, err
		}
	}
	ours := b.own("review", "--base", "HEAD")
	ours.dir = dir
	return contest{ours, peer("xmllint", "--noout").with(files...), func([]byte) error {
		own, err := b.answers(ours)
		if err == nil && len(own.Policies) != changed {
			return fmt.Errorf("%d policies have changed, but %d were reviewed", changed, len(own.Policies))
		}
		return err
	}}, nil
}

// writePolicies writes copies of Altinn's policies or, without the corpus, generated ones. No two are the same.
func (b *bench) writePolicies(dir string) (files []string, err error) {
	var models []string
	if b.altinn != "" {
		if models, err = filepath.Glob(filepath.Join(b.altinn, "*", "*.xml")); err != nil {
			return nil, err
		}
	}
	for i := range reviewed {
		var policy bytes.Buffer
		if len(models) == 0 {
			workload.Spec{Shape: workload.Flat, Rules: rulesOfAltinn, Seed: uint64(i)}.WritePolicy(&policy, false)
		} else {
			var text []byte
			text, err = os.ReadFile(models[i%len(models)])
			fmt.Fprintf(&policy, "%s\n<!-- %d -->\n", text, i)
		}
		file := filepath.Join(dir, fmt.Sprint("app", i), "policy.xml")
		if err := errors.Join(err, os.MkdirAll(filepath.Dir(file), 0o750), os.WriteFile(file, policy.Bytes(), 0o600)); err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}
