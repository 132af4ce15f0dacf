package bags_test

import (
	"fmt"
	"math/rand"

	"github.com/xacml-reasoner/reasoner/dl"
)

func pick[T any](w *world, from ...T) T { return from[w.random.Intn(len(from))] }

func (w *world) negated(c dl.Concept) dl.Concept { return pick(w, c, c.Not()) }

func (w *world) filler(depth int) dl.Concept {
	switch n := w.random.Intn(8); {
	case n < 3 && depth > 0:
		return w.negated(w.And(w.filler(depth-1), w.filler(depth-1)))
	case n == 3 && w.tagged:
		return w.negated(w.Test(dl.Test{Op: dl.OpTag, Arg: pick(w, "p", "p", "q")}))
	case n == 4:
		return dl.Top
	case n == 5 && w.patterned:
		op := pick(w, dl.OpPrefix, dl.OpSuffix, dl.OpContains, dl.OpEqualFold)
		return w.negated(w.Test(dl.Test{Op: op, Arg: pick(w, w.constants...)}))
	case n == 6 && w.patterned:
		return w.negated(w.Test(dl.Test{Op: dl.OpMatches, Arg: pick(w, "^a*$", "^[ab]$", "a[^a]", "^(ab?|b)$")}))
	}
	return w.negated(w.Test(dl.Test{Op: pick(w, dl.OpEqual, dl.OpLess, dl.OpLessEqual), Arg: pick(w, w.constants...)}))
}

func (w *world) literal(relations bool) dl.Concept {
	if !relations || w.random.Intn(2) == 0 {
		return w.negated(w.AtLeast(pick(w, 1, 1, 1, 2, 2, 3), pick(w, w.roles...), w.filler(2)))
	}
	selection := func() dl.Selection {
		return dl.Selection{Role: pick(w, w.roles...), Filler: pick(w, dl.Top, dl.Top, w.filler(1))}
	}
	return w.negated(w.Relation(dl.Relation{
		Left: selection(), Right: selection(), Op: pick(w, dl.OpEqual, dl.OpEqual, dl.OpLess, dl.OpLessEqual),
		Negate: pick(w, true, false), Every: pick(w, true, false),
	}))
}

func newWorld(seed int64, roles int) *world {
	w := &world{Store: dl.NewStore(), random: rand.New(rand.NewSource(seed))}
	w.sort, w.tagged = pick(w, dl.SortText, dl.SortWhole, dl.SortDense), w.random.Intn(4) == 0
	w.patterned = w.sort == dl.SortText && pick(w, true, true, false)
	var texts []string
	switch w.sort {
	case dl.SortText:
		w.constants, texts = []string{"a", "ab", "b"}, []string{"", "a", "aa", "ab", "b", "ba", "B"}
	case dl.SortWhole:
		w.constants, texts = []string{"-1", "0", "2", "1000000"}, []string{"-2", "-1", "0", "1", "2", "3", "1000000"}
	case dl.SortDense:
		w.constants, texts = []string{"0", "1/2", "1"}, []string{"-1", "0", "1/4", "1/2", "3/4", "1", "2"}
	}
	domain := dl.Domain{Sort: w.sort}
	if w.random.Intn(3) == 0 || w.tagged && roles > 1 {
		texts, domain.Range = texts[1:4], dl.Bottom
		for _, text := range texts {
			domain.Range = w.Or(domain.Range, w.Test(dl.Test{Arg: text}))
		}
	}
	for _, text := range texts {
		if w.universe = append(w.universe, dl.Value{Text: text}); w.tagged {
			w.universe = append(w.universe, dl.Value{Text: text, Tag: "p"}, dl.Value{Text: text, Tag: "q"})
		}
	}
	for i := range roles {
		w.roles = append(w.roles, w.AttributeRole(fmt.Sprint("r", i), domain))
	}
	return w
}
