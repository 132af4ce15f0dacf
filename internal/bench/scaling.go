package main

// How time and memory grow with ten times the rules.

import (
	"fmt"

	"github.com/xacml-reasoner/reasoner/internal/workload"
)

// The targets for each step, and for any run.
const (
	maxTimeFactor   = 15
	maxMemoryFactor = 12
	maxMemory       = 2e9
)

func (b *bench) scaling() {
	columns := []string{"Job", "1,000 rules", "10,000 rules", "100,000 rules", "Time grows", "Memory grows", ""}
	b.table("Scaling", columns, func() {
		b.scale("verify", func(in folder) job { return verifyJob(in(workload.Old), in(workload.Properties)) })
		b.scale("redundancy", func(in folder) job { return redundancyJob(in(workload.Old)) })
		b.scale("compare", func(in folder) job { return compareJob(in(workload.Old), in(workload.New)) })
	})
}

func (b *bench) scale(service string, jobIn func(folder) job) {
	for _, shape := range shapes() {
		name := fmt.Sprintf("scaling of %s, %s", service, shape)
		b.row(name, func() ([]string, error) { return b.growth(shape, jobIn) })
		b.row(name+", assumptions", func() ([]string, error) {
			return b.growth(shape, func(in folder) job { return jobIn(in).assuming(in(workload.Assumptions)) })
		})
	}
}

func (b *bench) growth(shape workload.Shape, jobIn func(folder) job) ([]string, error) {
	var commands []command
	for _, rules := range []int{1000, 10_000, 100_000} {
		in, err := b.workload(shape, rules)
		if err != nil {
			return nil, err
		}
		commands = append(commands, b.own(jobIn(in).service...))
	}
	c, err := b.race(commands...)
	if err != nil {
		return nil, err
	}
	times := [...]float64{ratio(c[1].time, c[0].time), ratio(c[2].time, c[1].time)}
	peaks := [...]float64{ratio(c[1].memory, c[0].memory), ratio(c[2].memory, c[1].memory)}
	return []string{
		c[0].String(), c[1].String(), c[2].String(),
		fmt.Sprintf("%.1f, %.1f", times[0], times[1]), fmt.Sprintf("%.1f, %.1f", peaks[0], peaks[1]),
		verdict(max(times[0], times[1]) <= maxTimeFactor && max(peaks[0], peaks[1]) <= maxMemoryFactor && c[2].memory < maxMemory),
	}, nil
}
