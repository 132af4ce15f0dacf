package compare

// A policy cannot be aligned with a policy set. But where the set only wraps a
// policy, or cuts a list of rules into pieces, there is a policy that it stands for.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// alignable returns theories that give the decisions and the directives of the world's policies.
func alignable(w *engine.World) (theories [2]*ddl.Theory) {
	for side := range theories {
		theories[side] = w.Policies[side].Theory
		if root := w.Policies[side].Root; root.IsSet && !w.Policies[1-side].Root.IsSet {
			if flat := flatten(root); flat != nil {
				theories[side] = ddl.Translate(w.Store, w.Translator(), flat)
			}
		}
	}
	return theories
}

// flatten returns a policy of rules that decides as a root does, or nil.
func flatten(root *xacml.Policy) *xacml.Policy {
	for root.IsSet && len(root.Policies) == 1 && isBare(root) && isAssociative(root.Algorithm) {
		root = root.Policies[0]
	}
	if !root.IsSet {
		return root
	}
	flat := &xacml.Policy{Element: root.Element, Standard: root.Standard, Algorithm: root.Algorithm}
	seen := map[*xacml.Policy]bool{}
	var resists func(*xacml.Policy) bool
	resists = func(p *xacml.Policy) bool {
		if seen[p] || !isBare(p) || p.Algorithm != root.Algorithm || p.Standard != root.Standard {
			return true
		}
		seen[p], flat.Rules = true, append(flat.Rules, p.Rules...)
		return slices.ContainsFunc(p.Policies, resists)
	}
	if !isAssociative(root.Algorithm) || slices.ContainsFunc(root.Policies, resists) {
		return nil
	}
	return flat
}

// isBare tells whether a policy does nothing but combine its children.
func isBare(p *xacml.Policy) bool { return len(p.Target)+len(p.Obligations)+len(p.Advice) == 0 }

func isAssociative(a xacml.Algorithm) bool {
	return a == xacml.FirstApplicable || a == xacml.DenyOverrides || a == xacml.PermitOverrides
}
