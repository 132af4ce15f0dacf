package term

// A Symbol is an index in a Store.
type Symbol int32

// The constructors that no rule may define, then the built-in functions.
const (
	Nil Symbol = iota
	Cons
	Pair
	True
	False
	Grant
	Deny

	Rem
	Less
	Equal
	Member
	Union
)

var predefined = [...]Signature{
	Nil: {Name: "nil"}, Cons: {Name: "cons", Arity: 2}, Pair: {Name: "pair", Arity: 2},
	True: {Name: "True"}, False: {Name: "False"}, Grant: {Name: "grant"}, Deny: {Name: "deny"},
	Rem: {Name: "rem", Arity: 2}, Less: {Name: "less", Arity: 2}, Equal: {Name: "equal", Arity: 2},
	Member: {Name: "member", Arity: 2}, Union: {Name: "union", Arity: 2},
}

// IsPredefined reports whether every store has the symbol.
func (s Symbol) IsPredefined() bool { return s <= Union }

// IsBuiltIn reports whether the symbol is a function that needs no rules.
func (s Symbol) IsBuiltIn() bool { return Rem <= s && s <= Union }

// A Kind is a class of symbol.
type Kind uint8

// The kinds of symbol.
const (
	Name Kind = iota
	Number
	Variable
)

// A Signature identifies a symbol.
type Signature struct {
	Kind  Kind
	Name  string
	Arity int
	// Number is a number's value. It also tells apart variables of one name.
	Number int64
}

// Intern returns the symbol with a signature, and adds it if it is new.
func (s *Store) Intern(signature Signature) Symbol {
	symbol, ok := s.symbols[signature]
	if !ok {
		symbol = Symbol(len(s.signatures))
		s.symbols[signature], s.signatures, s.defined = symbol, append(s.signatures, signature), append(s.defined, false)
	}
	return symbol
}

// Signature describes a symbol.
func (s *Store) Signature(symbol Symbol) Signature { return s.signatures[symbol] }

// Call applies a name to arguments. With none it returns a constant.
func (s *Store) Call(name string, args ...Term) Term {
	return s.Make(s.Intern(Signature{Name: name, Arity: len(args)}), args...)
}

// Number returns a number.
func (s *Store) Number(n int64) Term { return s.Make(s.Intern(Signature{Kind: Number, Number: n})) }

// NumberOf returns the number that t is, if it is one.
func (s *Store) NumberOf(t Term) (n int64, ok bool) {
	signature := s.signatures[s.Root(t)]
	return signature.Number, signature.Kind == Number
}

// Variable returns the variable with a name.
func (s *Store) Variable(name string) Term {
	return s.Make(s.Intern(Signature{Kind: Variable, Name: name}))
}

// Fresh returns a variable that occurs in no term yet.
func (s *Store) Fresh(name string) Term {
	s.fresh++
	return s.Make(s.Intern(Signature{Kind: Variable, Name: name, Number: s.fresh}))
}

// Boolean returns True or False.
func (s *Store) Boolean(b bool) Term {
	if b {
		return s.Make(True)
	}
	return s.Make(False)
}
