package main

// The rows in which a peer does the same job.

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/xacml-reasoner/reasoner/internal/workload"
)

func shapes() []workload.Shape { return []workload.Shape{workload.Flat, workload.Tree} }

// A contest is a call of ours and a peer's.
type contest struct {
	ours, theirs command
	// check is given the peer's output, and returns an error if the answers differ.
	check func(theirs []byte) error
}

func (b *bench) peers() {
	b.table("Beside the peers", []string{"Job", "reasoner", "Peer", "Ratio", "Target", ""}, func() {
		b.contest("verify Continue, 12 properties", 0.25, func() (contest, error) {
			return b.z3(b.codeB != "", verifyJob(b.codeB, b.fixture("properties.dl")))
		})
		b.contest("redundancy of Continue, flat", 0.05, func() (contest, error) { return b.z3(b.flat != "", redundancyJob(b.flat)) })
		b.generated("redundancy, 1,000 rules", 0.01, 1000, func(in folder) job { return redundancyJob(in(workload.Old)) })
		b.generated("verify 100 properties, 10,000 rules", 0.25, 10_000, func(in folder) job {
			return verifyJob(in(workload.Old), in(workload.Properties)).assuming(in(workload.Assumptions))
		})
		b.generated("compare, 10,000 rules", 0.5, 10_000, func(in folder) job { return compareJob(in(workload.Old), in(workload.New)) })
		b.contest("review of 1,000 policies, 10 changed", 10, func() (contest, error) { return b.review(10) })
		b.contest("review of 1,000 policies, all changed", 10, func() (contest, error) { return b.review(reviewed) })
		b.contest("verify Continue with GALEN", 1.5, b.linkedToGalen)
		b.contest("classify GALEN", 5, b.classifyGalen)
	})
}

func (b *bench) contest(name string, target float64, prepare func() (contest, error)) {
	b.row(name, func() ([]string, error) {
		c, err := prepare()
		if err != nil {
			return nil, err
		}
		costs, err := b.race(c.ours, c.theirs)
		if err != nil {
			return nil, err
		}
		theirs, err := os.ReadFile(b.outputOf(1))
		if err != nil {
			return nil, err
		}
		r := ratio(costs[0].time, costs[1].time)
		return []string{
			costs[0].String(), c.theirs.args[0] + " " + costs[1].String(),
			fmt.Sprintf("%.2g", r), fmt.Sprint(target), verdict(r <= target),
		}, c.check(theirs)
	})
}

func (b *bench) fixture(name string) string { return filepath.Join(b.fixtures, name) }

// A folder gives the path of one of its files.
type folder func(name string) string

// workload generates one, unless it has been before.
func (b *bench) workload(shape workload.Shape, rules int) (in folder, err error) {
	dir := filepath.Join(b.work, fmt.Sprint(shape, rules))
	if existing(dir, ".") == "" {
		err = workload.Spec{Shape: shape, Rules: rules, Seed: 1}.Create(dir)
	}
	return func(name string) string { return filepath.Join(dir, name) }, err
}

// generated has a row for each shape.
func (b *bench) generated(name string, target float64, rules int, jobIn func(folder) job) {
	for _, shape := range shapes() {
		b.contest(fmt.Sprintf("%s, %s", name, shape), target, func() (contest, error) {
			in, err := b.workload(shape, rules)
			if err != nil {
				return contest{}, err
			}
			return b.z3(true, jobIn(in))
		})
	}
}
