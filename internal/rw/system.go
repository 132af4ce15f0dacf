// Package rw reads and evaluates the access-control language of Zhang, Ryan
// and Guelev, "Synthesising Verified Access Control Systems in XACML".
//
// A state gives a truth value to each variable, such as author(p1,ann). A
// system says, by a formula over that same state, who may read a variable and
// who may overwrite it. What no formula allows is denied.
package rw

import "github.com/xacml-reasoner/reasoner/internal/source"

// A System is a parsed and type-checked description.
type System struct {
	Name       string
	Position   source.Position
	Classes    []*Class // Agent comes first
	Predicates []*Predicate
	Warnings   []source.Diagnostic

	classes    map[string]*Class
	predicates map[string]*Predicate
}

// Agents returns the predefined class Agent.
func (s *System) Agents() *Class { return s.Classes[0] }

// Permissions returns each read and write formula, by predicate.
func (s *System) Permissions() []*Permission {
	var all []*Permission
	for _, p := range s.Predicates {
		for _, permission := range p.permissions {
			if permission != nil {
				all = append(all, permission)
			}
		}
	}
	return all
}

// A Class is a set of agents or objects, whose members an Instance gives.
type Class struct{ Name string }

// A Predicate is a family of variables, one for each choice of arguments.
type Predicate struct {
	Name       string
	Position   source.Position
	Parameters []Parameter

	permissions [2]*Permission // by Action
}

// Permission returns who may do the action, or nil if nobody may.
func (p *Predicate) Permission(action Action) *Permission { return p.permissions[action] }

// A Parameter is an argument place of a predicate.
type Parameter struct {
	Name  string
	Class *Class
}

// An Action is what an agent does to a variable.
type Action uint8

// The two actions.
const (
	Read Action = iota
	Write
)

func (a Action) String() string { return [...]string{"read", "write"}[a] }

// ParseAction returns the action of that name.
func ParseAction(name string) (action Action, ok bool) {
	if name == Write.String() {
		return Write, true
	}
	return Read, name == Read.String()
}

// A Permission is the paper's r or w for one predicate. In Formula, the user
// has UserSlot, and the predicate's parameters have the slots after it.
type Permission struct {
	Predicate *Predicate
	Action    Action
	Position  source.Position
	Formula   *Formula
	// Pattern is the head of the rule and Text the formula, as written but on one line.
	Pattern, Text string
}

func (p *Permission) String() string { return p.Action.String() + " " + p.Pattern + ": " + p.Text }

// ID names the permission, as in "write-reviewer".
func (p *Permission) ID() string { return p.Action.String() + "-" + p.Predicate.Name }
