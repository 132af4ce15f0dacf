package owldata

// Giving neighbours different values is list colouring. A variable with more
// values than neighbours can wait until last. The rest are searched, after a
// check by bipartite matching that no clique of them is short of values, which
// a search would take for ever to see.

import (
	"context"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// maxColouringSteps bounds the choices in one search.
const maxColouringSteps = 1_000_000

const unset = -1

type colouring struct {
	ctx context.Context
	// Values are numbered from 0. Neighbours are in order.
	domains, neighbours [][]int
	chosen              []int
	steps               int
	err                 error
}

func colour(ctx context.Context, domains [][]dl.Literal, neighbours [][]int) ([]dl.Literal, bool, error) {
	c := &colouring{ctx: ctx, domains: make([][]int, len(domains)), neighbours: neighbours, chosen: slices.Repeat([]int{unset}, len(domains))}
	var literals []dl.Literal
	numbers := map[dl.Literal]int{}
	for x, domain := range domains {
		for _, l := range domain {
			if _, ok := numbers[l]; !ok {
				numbers[l], literals = len(literals), append(literals, l)
			}
			c.domains[x] = append(c.domains[x], numbers[l])
		}
	}
	easy, hard := c.peel()
	if !c.solve(hard) {
		return nil, false, c.err
	}
	for _, x := range slices.Backward(easy) {
		c.chosen[x] = c.free(x)[0]
	}
	values := make([]dl.Literal, len(domains))
	for x, number := range c.chosen {
		values[x] = literals[number]
	}
	return values, true, nil
}

// peel sets aside each variable that has more values than neighbours not yet set aside.
func (c *colouring) peel() (easy, hard []int) {
	spare := make([]int, len(c.domains))
	for x, domain := range c.domains {
		if spare[x] = len(domain) - len(c.neighbours[x]); spare[x] > 0 {
			easy = append(easy, x)
		}
	}
	for i := 0; i < len(easy); i++ {
		for _, y := range c.neighbours[easy[i]] {
			if spare[y]++; spare[y] == 1 {
				easy = append(easy, y)
			}
		}
	}
	for x := range spare {
		if spare[x] <= 0 {
			hard = append(hard, x)
		}
	}
	return easy, hard
}

// free returns the values of x that no neighbour has.
func (c *colouring) free(x int) []int {
	taken := map[int]bool{}
	for _, y := range c.neighbours[x] {
		taken[c.chosen[y]] = true
	}
	return slices.DeleteFunc(slices.Clone(c.domains[x]), func(value int) bool { return taken[value] })
}

func (c *colouring) solve(hard []int) bool {
	covered := map[int]bool{}
	for _, x := range hard {
		if covered[x] {
			continue
		}
		clique := c.clique(x, hard)
		holders := map[int]int{}
		for _, y := range clique {
			if covered[y] = true; !c.augment(y, holders, map[int]bool{}) {
				return false
			}
		}
		if len(clique) == len(hard) {
			for value, y := range holders {
				c.chosen[y] = value
			}
			return true
		}
	}
	return c.search(hard)
}

// clique returns x and some candidates that are all neighbours of each other.
func (c *colouring) clique(x int, candidates []int) []int {
	clique := []int{x}
	for _, y := range candidates {
		stranger := func(member int) bool {
			_, adjacent := slices.BinarySearch(c.neighbours[y], member)
			return !adjacent
		}
		if !slices.ContainsFunc(clique, stranger) {
			clique = append(clique, y)
		}
	}
	return clique
}

// augment makes x the holder of a value, and moves other holders as needed.
func (c *colouring) augment(x int, holders map[int]int, tried map[int]bool) bool {
	for _, value := range c.domains[x] {
		if _, held := holders[value]; !held {
			holders[value] = x
			return true
		}
	}
	for _, value := range c.domains[x] {
		if !tried[value] {
			if tried[value] = true; c.augment(holders[value], holders, tried) {
				holders[value] = x
				return true
			}
		}
	}
	return false
}

// search chooses for the variable with the fewest values left, and then for the others.
func (c *colouring) search(variables []int) bool {
	best, values := unset, []int(nil)
	for _, x := range variables {
		if c.chosen[x] != unset {
			continue
		}
		if free := c.free(x); best == unset || len(free) < len(values) {
			best, values = x, free
		}
	}
	if best == unset {
		return true
	}
	if c.steps++; c.steps > maxColouringSteps {
		c.err = fmt.Errorf("telling data values apart is past the limit of %d steps", maxColouringSteps)
	} else if c.err == nil {
		c.err = c.ctx.Err()
	}
	for _, c.chosen[best] = range values {
		if c.err == nil && c.search(variables) {
			return true
		}
	}
	c.chosen[best] = unset
	return false
}
