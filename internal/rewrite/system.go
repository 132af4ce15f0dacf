// Package rewrite reads and evaluates access-control policies that are written as
// term rewrite systems, after Barker and Fernández, "Term Rewriting for Access
// Control". A request is a term access(user, action, object), and its answer is
// its normal form, grant or deny.
package rewrite

import (
	"iter"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Rule rewrites instances of Left. Right has no variable that Left lacks.
type Rule struct {
	Left, Right term.Term
	// Number is the rule's place in the order of reading.
	Number int
	place
}

// A place is where something was written.
type place struct {
	file    *source.File
	offset  int
	library bool
}

// Position returns the file, line and column.
func (p place) Position() source.Position { return p.file.Position(p.offset) }

func (p place) errorf(format string, args ...any) source.Diagnostic {
	return p.file.Errorf(p.offset, format, args...)
}

// A System is a file with all that it includes. It is not safe for concurrent use.
type System struct {
	*term.Store
	Rules []*Rule
	// Users, Actions and Objects are the declared values, without repeats.
	Users, Actions, Objects []term.Term
	// Files are those that were read, the first being the policy's own.
	Files    []string
	Warnings []source.Diagnostic

	index     map[term.Symbol]*ruleIndex
	functions map[string]function // all symbols that take arguments
	libraries map[string]bool
	// altered says that the policy has rules for a function of a library.
	altered bool
}

// A function is a symbol with arguments, and its first use unless it is predefined.
type function struct {
	symbol term.Symbol
	place
}

// RulesFor returns the rules of a symbol, in order.
func (s *System) RulesFor(symbol term.Symbol) []*Rule {
	if index := s.index[symbol]; index != nil {
		return index.all
	}
	return nil
}

// rulesNamed returns the rules of the function with a name.
func (s *System) rulesNamed(name string) []*Rule {
	if f, ok := s.functions[name]; ok {
		return s.RulesFor(f.symbol)
	}
	return nil
}

// IsPolicy reports whether the system is meant to decide requests.
func (s *System) IsPolicy() bool {
	return len(s.rulesNamed("access"))+len(s.Users)+len(s.Actions)+len(s.Objects) > 0
}

// Undeclared says what is missing for there to be requests, or "" if nothing is.
func (s *System) Undeclared() string {
	access := s.rulesNamed("access")
	switch {
	case len(access) == 0:
		return "there is no rule for access"
	case len(s.Users) == 0:
		return "no users are declared"
	case len(s.Actions) == 0:
		return "no actions are declared"
	case len(s.Args(access[0].Left)) != 2 && len(s.Args(access[0].Left)) != 3:
		return "access must take a user, an action and perhaps an object"
	case len(s.Args(access[0].Left)) == 3 && len(s.Objects) == 0:
		return "no objects are declared"
	case len(s.Args(access[0].Left)) == 2 && len(s.Objects) > 0:
		return "objects are declared, but access takes none"
	}
	return ""
}

// RequestCount returns the number of declared requests.
func (s *System) RequestCount() int64 {
	return int64(len(s.Users)) * int64(len(s.Actions)) * int64(max(1, len(s.Objects)))
}

// RequestsOf yields the declared requests of a user. With no objects they are
// access(user, action), as in the paper's ACL.
func (s *System) RequestsOf(user term.Term) iter.Seq[term.Term] {
	return func(yield func(term.Term) bool) {
		for _, action := range s.Actions {
			if len(s.Objects) == 0 && !yield(s.Call("access", user, action)) {
				return
			}
			for _, object := range s.Objects {
				if !yield(s.Call("access", user, action, object)) {
					return
				}
			}
		}
	}
}

// Stuck returns the first innermost call in a normal form: the one for which a
// rule is missing. It returns None if there is no call.
func (s *System) Stuck(normal term.Term) (call term.Term) {
	for next := normal; next != term.None && s.HasCall(next); {
		call, next = next, term.None
		for _, arg := range s.Args(call) {
			if next == term.None && s.HasCall(arg) {
				next = arg
			}
		}
	}
	return call
}

// WhyStuck says what keeps a normal form from being an answer, or "" if it has no call.
func (s *System) WhyStuck(normal term.Term) string {
	call := s.Stuck(normal)
	if call == term.None {
		return ""
	}
	for _, arg := range s.Args(call) { // as when a policy has no rule at all for roles
		if root := s.Root(arg); !root.IsPredefined() && len(s.Args(arg)) > 0 {
			return "no rule applies to " + s.String(call) + ", and " + s.Signature(root).String() + " has no rules"
		}
	}
	if s.Root(call).IsBuiltIn() {
		return s.String(call) + " is not defined"
	}
	return "no rule applies to " + s.String(call)
}
