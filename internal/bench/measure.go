package main

// Whole processes, timed in turn, so that a change in the machine's load falls on all alike.

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// timePerRun times the number of runs is how long a command is repeated for.
const timePerRun = 400 * time.Millisecond

// A command is a program with its arguments.
type command struct {
	args []string
	dir  string
	// worst is the highest exit status that is an answer.
	worst int
}

func peer(args ...string) command { return command{args: args} }

// own returns a call of reasoner, whose status 1 is a finding.
func (b *bench) own(args ...string) command {
	return command{args: append([]string{b.reasoner}, args...), worst: 1}
}

func (c command) with(args ...string) command {
	c.args = slices.Concat(c.args, args)
	return c
}

// A cost is what a run takes, or the median of several.
type cost struct {
	time   time.Duration
	memory int64 // the peak, in bytes
}

// execute runs a command with its standard output in a file.
func (b *bench) execute(c command, output string) (cost, error) {
	stdout, err := os.Create(output)
	if err != nil {
		return cost{}, err
	}
	defer stdout.Close()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(b.ctx, c.args[0], c.args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = c.dir, stdout, &stderr
	start := time.Now()
	err = cmd.Run()
	elapsed := time.Since(start)
	if status := cmd.ProcessState.ExitCode(); status < 0 || status > c.worst {
		return cost{}, fmt.Errorf("%.200s: %w\n%.2000s", strings.Join(c.args, " "), err, &stderr)
	}
	return cost{elapsed, peakMemory(cmd.ProcessState)}, nil
}

// output runs a command, untimed.
func (b *bench) output(c command) ([]byte, error) {
	if _, err := b.execute(c, b.outputOf(0)); err != nil {
		return nil, err
	}
	return os.ReadFile(b.outputOf(0))
}

// outputOf returns the file in which race leaves the output of one of its commands.
func (b *bench) outputOf(index int) string { return filepath.Join(b.work, fmt.Sprint("output", index)) }

// race returns the median cost of each command.
func (b *bench) race(commands ...command) ([]cost, error) {
	times, peaks := make([][]time.Duration, len(commands)), make([][]int64, len(commands))
	spent := make([]time.Duration, len(commands))
	for range b.runs {
		for i, c := range commands {
			if spent[i] >= time.Duration(b.runs)*timePerRun {
				continue
			}
			run, err := b.execute(c, b.outputOf(i))
			if err != nil {
				return nil, err
			}
			times[i], peaks[i], spent[i] = append(times[i], run.time), append(peaks[i], run.memory), spent[i]+run.time
		}
	}
	costs := make([]cost, len(commands))
	for i := range costs {
		costs[i] = cost{median(times[i]), median(peaks[i])}
	}
	return costs, nil
}

func median[T ~int64](samples []T) T {
	slices.Sort(samples)
	return (samples[(len(samples)-1)/2] + samples[len(samples)/2]) / 2
}

func duration(d time.Duration) string {
	switch ms := d.Seconds() * 1000; {
	case ms < 1:
		return fmt.Sprintf("%.2f ms", ms)
	case ms < 100:
		return fmt.Sprintf("%.1f ms", ms)
	case ms < 1000:
		return fmt.Sprintf("%.0f ms", ms)
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}

func (c cost) String() string {
	if c.memory == 0 {
		return duration(c.time)
	}
	return fmt.Sprintf("%s, %d MB", duration(c.time), c.memory/1e6)
}

func ratio[T ~int64](a, b T) float64 { return float64(a) / float64(max(b, 1)) }

func verdict(met bool) string {
	if met {
		return "met"
	}
	return "**missed**"
}
