package regions

// Lists of values, in words.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/concepts"
)

// minElided is the shortest start that is worth leaving out of a value in a brief list.
const minElided = 16

// arePoints tells whether a filler is a list of values.
func (w wording) arePoints(filler dl.Concept) bool {
	return !slices.ContainsFunc(disjuncts(w.Store, filler), func(f dl.Concept) bool { return !w.isName(f) })
}

// isName tells whether a filler is one value, or one in any case.
func (w wording) isName(filler dl.Concept) bool {
	return concepts.IsPoint(w.Store, filler) || w.Store.Kind(filler) == dl.KindTest && !filler.Negated() && w.Store.TestOf(filler).Op == dl.OpEqualFold
}

// names lists such values.
func (w wording) names(fillers []dl.Concept, joint string) string {
	texts := w.arguments(fillers)
	if len(texts) > 1 && !slices.ContainsFunc(fillers, func(f dl.Concept) bool { return w.Store.TestOf(f).Op != dl.OpEqualFold }) {
		return w.list(texts, joint) + " (each in any case)"
	}
	for i, filler := range fillers {
		if w.Store.TestOf(filler).Op == dl.OpEqualFold {
			texts[i] += " (in any case)"
		}
	}
	return w.list(texts, joint)
}

// some words a value in a filler, to follow "has".
func (w wording) some(filler dl.Concept) string {
	if w.arePoints(filler) {
		return w.names(disjuncts(w.Store, filler), " or ")
	}
	return "a value that " + w.filler(filler)
}

// list joins items with commas, and the last with a joint such as " or ".
func (w wording) list(items []string, joint string) string {
	if more := len(items) - w.limit; w.limit > 0 && more > 1 {
		items = append(slices.Clip(items[:w.limit]), fmt.Sprintf("%d more", more))
		if joint == ", " {
			joint = " and "
		}
	}
	if len(items) == 1 {
		return items[0]
	}
	if w.limit > 0 {
		items = elided(items)
	}
	return strings.Join(items[:len(items)-1], ", ") + joint + items[len(items)-1]
}

// elided puts "…" for the segments at the start of each item that the first has too.
func elided(items []string) []string {
	short := slices.Clone(items)
	for i := 1; i < len(items); i++ {
		shared := 0
		for shared < min(len(items[0]), len(items[i])-1) && items[0][shared] == items[i][shared] {
			shared++
		}
		if cut := strings.LastIndexAny(items[i][:shared], ":/#"); cut >= minElided {
			if short[i] = "…" + items[i][cut:]; items[i][0] == '"' {
				short[i] = `"` + short[i]
			}
		}
	}
	return short
}
