package review

// What a change in the ontology does to decisions.

import (
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// acrossOntologies takes a comparison of both policies under the new ontology, and
// returns one in which the old policy has the old ontology.
func (a *analysis) acrossOntologies(within *compare.Result) (*compare.Result, error) {
	if !a.pair.isSetupChanged {
		return within, nil
	}
	old, err := a.oldWorld()
	if err != nil {
		a.say("The old assumptions cannot be read, so both versions are compared under the new ones.")
		return within, a.ctx.Err()
	}
	if !slices.Equal(assumptions(old), assumptions(a.world)) {
		a.say("The assumptions have changed. Only the requests that fit the new ones are compared.")
	}
	if !old.HasOntology && !a.world.HasOntology {
		return within, nil
	}
	worlds, err := a.twins(old)
	if err != nil {
		return nil, err
	}
	result := within
	if !worlds[0].ImpliesAlike(worlds[1]) {
		if result, err = compare.Across(a.ctx, worlds, within); err != nil {
			return nil, err
		}
		a.out.Old = nil // under the new ontology, it would be drawn with the wrong decisions
	}
	if at, differ := firstDifference(worlds[0].AttributeAxioms(), worlds[1].AttributeAxioms()); differ {
		a.out.Findings = append(a.out.Findings, report.KindChangeUnknown.At(finding.InFile(at), "attributes",
			"What the ontology says about attributes has changed. If that makes one value follow from another, the effect on access is not worked out."))
		if len(result.Changes) == 0 {
			result.Relation = compare.Unknown
		}
	}
	return result, nil
}

func assumptions(w *engine.World) (texts []string) {
	for _, assumption := range w.Scope.Assumptions {
		if len(assumption.Axioms) == 0 {
			texts = append(texts, assumption.Text)
		}
	}
	slices.Sort(texts)
	return texts
}

// twins have the policies of both worlds, since each side's .dl files may need its peers.
func (a *analysis) twins(old *engine.World) ([2]*engine.World, error) {
	var documents []*xacml.Document
	for _, p := range slices.Concat(a.world.Policies, old.Policies[2:]) {
		documents = append(documents, p.Document)
	}
	oldLibrary, _ := a.pair.old.library()
	library, _ := a.pair.now.library()
	return engine.Twins(a.ctx, [2]engine.Options{a.pair.old.Options, a.pair.now.Options}, [2]*dlang.Library{oldLibrary, library}, documents...)
}

// firstDifference returns the place of an axiom that only one side has. For an old one, it is only the file.
func firstDifference(old, now []dl.Axiom) (source.Position, bool) {
	spelling := func(a dl.Axiom) string { return fmt.Sprint(a.Kind, a.Concepts, a.Roles, a.Note) }
	sides := map[string][2]bool{}
	for side, axioms := range [...][]dl.Axiom{old, now} {
		for _, a := range axioms {
			has := sides[spelling(a)]
			has[side] = true
			sides[spelling(a)] = has
		}
	}
	isAlone := func(a dl.Axiom) bool { return sides[spelling(a)] != [2]bool{true, true} }
	if i := slices.IndexFunc(now, isAlone); i >= 0 {
		return now[i].Position, true
	}
	if i := slices.IndexFunc(old, isAlone); i >= 0 {
		return source.Position{File: old[i].Position.File}, true
	}
	return source.Position{}, false
}
