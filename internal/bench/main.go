// Command bench times reasoner beside Z3, Konclude and xmllint, checks that their
// answers agree, and prints the tables of docs/performance.md. Run it by "make bench".
//
// It links none of the product, since a child's peak memory is never reported
// as less than its parent's.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"strings"
)

// A bench is one run of the benchmark.
type bench struct {
	ctx  context.Context
	out  io.Writer
	rows *regexp.Regexp
	runs int

	reasoner string // the program
	work     string // a folder for all that is generated
	fixtures string // Continue's .dl and expected files
	// These are "" where they are missing.
	codeB, flat, ontologies, altinn string

	heading string   // of the table whose first row is still to come
	notes   []string // for below that table
	faults  []error
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	b := &bench{ctx: ctx, out: os.Stdout}
	flag.StringVar(&b.reasoner, "reasoner", "./reasoner", "the program to time")
	flag.StringVar(&b.fixtures, "fixtures", "testdata/continue", "the folder with Continue's properties")
	flag.IntVar(&b.runs, "runs", 9, "how often to run each command; a slow one is run less often")
	rows := flag.String("rows", "", "run only the rows whose name this regular expression matches")
	clone := flag.String("continue", "", "a clone of github.com/tnelson/Margrave, or a folder with CodeB")
	flag.Parse()
	if b.rows, err = regexp.Compile("(?i)" + *rows); err != nil {
		return fmt.Errorf("-rows: %w", err)
	}
	if b.runs < 1 {
		return errors.New("-runs must be at least 1")
	}
	if err := b.locate(os.Getenv("REASONER_CORPUS"), *clone); err != nil {
		return err
	}
	if b.work, err = os.MkdirTemp("", "reasoner-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.work)
	b.scaling() // first, since checking the peers' answers raises our own peak memory
	b.peers()
	b.domainOntologies()
	return errors.Join(b.faults...)
}

// locate finds the inputs that are not the project's own.
func (b *bench) locate(corpus, clone string) (err error) {
	if b.reasoner, err = filepath.Abs(b.reasoner); err != nil {
		return err
	}
	b.codeB = existing(corpus, "continue/CodeB/RPSlist.xml")
	b.flat = existing(corpus, "continue/flat-a.xml")
	b.ontologies = existing(corpus, "owl/ontologies")
	b.altinn = existing(corpus, "real/altinn")
	if clone != "" {
		if b.codeB = existing(clone, "margrave/tests/xacml/continue/CodeB/RPSlist.xml", "CodeB/RPSlist.xml"); b.codeB == "" {
			return fmt.Errorf("%s has neither margrave/tests/xacml/continue/CodeB nor CodeB", clone)
		}
	}
	return nil
}

// existing returns the first of the paths that there is below a folder, or "".
func existing(dir string, paths ...string) string {
	for _, path := range paths {
		if _, err := os.Stat(filepath.Join(dir, path)); dir != "" && err == nil {
			return filepath.Join(dir, path)
		}
	}
	return ""
}

// A skip says what a row lacks.
type skip string

func (s skip) Error() string { return string(s) }

// needs returns a skip unless a row has its input and its programs.
func needs(hasInput bool, programs ...string) error {
	if !hasInput {
		return skip("its input is missing; set REASONER_CORPUS, or CONTINUE for CodeB")
	}
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			return skip(program + " is not installed")
		}
	}
	return nil
}

// table prints the rows that a function adds under a title, unless none is selected.
func (b *bench) table(title string, columns []string, rows func()) {
	b.heading = fmt.Sprintf("### %s\n\n| %s |\n|%s\n", title, strings.Join(columns, " | "), strings.Repeat(" --- |", len(columns)))
	b.notes = nil
	if rows(); b.heading == "" {
		fmt.Fprintln(b.out)
	}
	for _, note := range b.notes {
		fmt.Fprintf(b.out, "%s\n\n", note)
	}
}

// row prints the cells that a function measures, if the name is selected.
func (b *bench) row(name string, measure func() ([]string, error)) {
	if !b.rows.MatchString(name) || b.ctx.Err() != nil {
		return
	}
	cells, err := measure()
	if reason, skipped := errors.AsType[skip](err); skipped {
		b.notes = append(b.notes, fmt.Sprintf("Skipped %q: %s.", name, reason))
	} else if err != nil {
		b.faults = append(b.faults, fmt.Errorf("%s: %w", name, err))
	} else {
		fmt.Fprintf(b.out, "%s| %s | %s |\n", b.heading, name, strings.Join(cells, " | "))
		b.heading = ""
	}
}
