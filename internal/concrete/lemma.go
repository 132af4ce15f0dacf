package concrete

// A lemma is true of every request, since it comes from the evaluator: "with
// these attributes, this term has that value". One that a model breaks keeps the
// solver from giving that model again.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Lemmas returns facts about the terms on which a model and its request differ.
// It leaves out those with an attribute that is not usable. It makes concepts in the store.
func (r *Refiner) Lemmas(ctx context.Context, m Model, request *xacml.Request, usable func(xacml.Attribute) bool) (lemmas []dl.Concept) {
	all := r.goals(m.Literals)
	broken := r.broken(all, request)
	b := bounder{Refiner: r, goals: connected(all, broken), limits: map[slope][]xacml.Value{}}
	done := map[dl.Role]bool{}
	for i, g := range b.goals {
		for _, term := range g.subjects {
			if term.Expr.Kind == xacml.ExprDesignator || slices.ContainsFunc(attributesIn(term.Expr), func(a xacml.Attribute) bool { return !usable(a) }) {
				continue
			}
			if i < len(broken) {
				lemmas = append(append(lemmas, r.point(g.literal.Positive(), term, request)), b.bounds(ctx, term, request)...)
			} else if !done[term.Role] { // the next model may rest on this one
				lemmas, done[term.Role] = append(lemmas, b.bounds(ctx, term, nil)...), true
			}
		}
	}
	slices.Sort(lemmas)
	return slices.DeleteFunc(slices.Compact(lemmas), func(c dl.Concept) bool { return c == dl.Top })
}

// point says what the subject of a leaf is where its attributes are equal to those of a request.
func (r *Refiner) point(leaf dl.Concept, subject encode.Subject, request *xacml.Request) dl.Concept {
	reading := r.vocabulary.Read(r.evaluator, request, []dl.Concept{leaf})
	if !reading.Complete || slices.ContainsFunc(parts(subject.Expr), seesSpelling) {
		return dl.Top
	}
	var premises []dl.Concept
	for _, a := range attributesIn(subject.Expr) {
		values := slices.DeleteFunc(slices.Clone(reading.Bags[r.vocabulary.Select(a).Role]), func(v dl.Value) bool {
			return a.Issuer != "" && v.Tag != a.Issuer
		})
		premises = append(premises, r.is(r.vocabulary.Select(a), values))
	}
	conclusion := leaf
	if subject.Role != dl.TopRole {
		conclusion = r.is(dl.Selection{Role: subject.Role}, reading.Bags[subject.Role])
	} else if !reading.Propositions[leaf] {
		conclusion = leaf.Not()
	}
	return r.store.Implies(r.store.And(premises...), conclusion)
}

func seesSpelling(e *xacml.Expr) bool { return e.Function != nil && encode.SeesSpelling(e.Function) }

// is returns where a selection is just these values, each as many times.
func (r *Refiner) is(selection dl.Selection, values []dl.Value) dl.Concept {
	conjuncts := []dl.Concept{r.store.AtMost(len(values), selection.Role, selection.Filler)}
	times := map[string]int{}
	for _, v := range values {
		times[v.Text]++
		filler := r.store.And(selection.Filler, r.store.Test(dl.Test{Op: dl.OpEqual, Arg: v.Text}))
		conjuncts = append(conjuncts, r.store.AtLeast(times[v.Text], selection.Role, filler))
	}
	return r.store.And(conjuncts...)
}
