// Package term holds first-order terms, with matching and unification, as in
// Baader and Nipkow, "Term Rewriting and All That".
//
// Each distinct term is stored once, so that equality is a comparison of two
// integers and a term that a rule copies costs nothing.
package term

import (
	"math"
	"slices"
)

// A Term is an index in a Store.
type Term int32

// None is no term.
const None Term = 0

type node struct {
	symbol      Symbol
	first       int32 // of its arguments
	size, depth int32
	open        bool // a variable occurs in it
	calls       bool // a defined symbol occurs in it
}

// A Store holds symbols and terms. It is not safe for concurrent use.
type Store struct {
	signatures []Signature
	defined    []bool
	symbols    map[Signature]Symbol
	fresh      int64

	nodes     []node
	arguments []Term
	table     []Term // open addressing; its length is a power of two
}

// NewStore returns a store with the predefined symbols.
func NewStore() *Store {
	s := &Store{symbols: map[Signature]Symbol{}, nodes: make([]node, 1), table: make([]Term, 256)}
	for _, signature := range predefined {
		symbol := s.Intern(signature)
		s.defined[symbol] = symbol.IsBuiltIn()
	}
	return s
}

// Make applies a symbol to as many arguments as its arity.
func (s *Store) Make(symbol Symbol, args ...Term) Term {
	slot := s.slot(symbol, args)
	if *slot != None {
		return *slot
	}
	n := node{symbol: symbol, first: int32(len(s.arguments)), size: 1, depth: 1}
	n.open, n.calls = s.signatures[symbol].Kind == Variable, s.defined[symbol]
	for _, arg := range args {
		a := s.nodes[arg]
		n.size = int32(min(int64(n.size)+int64(a.size), math.MaxInt32))
		n.depth, n.open, n.calls = max(n.depth, a.depth+1), n.open || a.open, n.calls || a.calls
	}
	t := Term(len(s.nodes))
	*slot, s.nodes, s.arguments = t, append(s.nodes, n), append(s.arguments, args...)
	if 2*len(s.nodes) > len(s.table) {
		s.table = make([]Term, 2*len(s.table))
		for old := Term(1); old <= t; old++ {
			*s.slot(s.Root(old), s.Args(old)) = old
		}
	}
	return t
}

// slot returns the place in the table where a term is, or belongs.
func (s *Store) slot(symbol Symbol, args []Term) *Term {
	const odd = 0x9e3779b97f4a7c15
	hash := uint64(symbol) * odd
	for _, arg := range args {
		hash = (hash ^ hash>>29 ^ uint64(arg)) * odd
	}
	for i := hash >> 32; ; i++ {
		slot := &s.table[i&uint64(len(s.table)-1)]
		if *slot == None || s.Root(*slot) == symbol && slices.Equal(s.Args(*slot), args) {
			return slot
		}
	}
}

// Define marks the symbols that have rules. All others are constructors.
func (s *Store) Define(symbols []Symbol) {
	for _, symbol := range symbols {
		s.defined[symbol] = true
	}
	for t := Term(1); int(t) < len(s.nodes); t++ { // arguments come before their terms
		s.nodes[t].calls = s.IsCall(t) || slices.ContainsFunc(s.Args(t), s.HasCall)
	}
}

// Len returns the number of terms.
func (s *Store) Len() int { return len(s.nodes) }

// Root returns the symbol at the top of t.
func (s *Store) Root(t Term) Symbol { return s.nodes[t].symbol }

// Args returns the arguments of t, which must not be changed.
func (s *Store) Args(t Term) []Term {
	n := &s.nodes[t]
	end := int(n.first) + s.signatures[n.symbol].Arity
	return s.arguments[n.first:end:end]
}

// WithArg returns t with another i-th argument.
func (s *Store) WithArg(t Term, i int, arg Term) Term {
	args := slices.Clone(s.Args(t))
	args[i] = arg
	return s.Make(s.Root(t), args...)
}

// Size counts the symbols of t as it is written, up to math.MaxInt32.
func (s *Store) Size(t Term) int { return int(s.nodes[t].size) }

// Depth is 1 for a constant. A list is deeper than it is long.
func (s *Store) Depth(t Term) int { return int(s.nodes[t].depth) }

// IsVariable reports whether t is a variable.
func (s *Store) IsVariable(t Term) bool { return s.nodes[t].open && s.nodes[t].size == 1 }

// IsGround reports whether t has no variable.
func (s *Store) IsGround(t Term) bool { return !s.nodes[t].open }

// IsCall reports whether the root of t has rules or is built in.
func (s *Store) IsCall(t Term) bool { return s.defined[s.Root(t)] }

// HasCall reports whether t or a subterm is a call. If not, t is a normal form.
func (s *Store) HasCall(t Term) bool { return s.nodes[t].calls }

// IsValue reports whether t is made of constructors alone.
func (s *Store) IsValue(t Term) bool { return !s.nodes[t].open && !s.nodes[t].calls }

// List returns the items, followed by those of the list tail.
func (s *Store) List(items []Term, tail Term) Term {
	for _, item := range slices.Backward(items) {
		tail = s.Make(Cons, item, tail)
	}
	return tail
}

// Items returns the items of t, and whether it is a list that ends in nil.
func (s *Store) Items(t Term) (items []Term, ok bool) {
	for ; s.Root(t) == Cons; t = s.Args(t)[1] {
		items = append(items, s.Args(t)[0])
	}
	return items, s.Root(t) == Nil
}
