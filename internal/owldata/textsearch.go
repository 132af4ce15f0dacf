package owldata

// The cells of texts. Each has a language, a span of lengths and an answer for
// each pattern. The answers are tried one pattern at a time, and automata list
// the cell once the range is settled on it.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/automata"
)

// maxTextCells bounds the combinations of patterns that one search tries.
const maxTextCells = 100_000

// A textSearch lists the cells of texts that share a space and a cell of languages.
type textSearch struct {
	*search
	budget automata.Budget
	cells  int
	// sketch has what the cell's members share.
	sketch value
	span   [2]int
}

func (q *search) texts() {
	t := &textSearch{search: q}
	sketches := []value{{space: plainTexts}, {space: uris}}
	for _, language := range q.dialects() {
		sketches = append(sketches, *textValue(plainTexts, "", language))
	}
	for i := range sketches {
		sketches[i].Datatype = "" // so that no literal is the same
	}
	for _, t.sketch = range sketches {
		for _, t.span = range q.spans() {
			t.sketch.length, t.sketch.matches = t.span[0], map[*automata.Language]truth{}
			t.split(q.patterns)
		}
	}
}

// dialects returns a language under each range, and one under none. No range
// starts with any of them, so each stays in its cell however it is continued.
func (q *search) dialects() (dialects []string) {
	subtag := "x0"
	for i := 1; slices.ContainsFunc(q.languages, func(l string) bool { return strings.Contains(l, subtag) }); i++ {
		subtag = fmt.Sprint("x", i)
	}
	for _, language := range q.languages {
		dialects = append(dialects, language+"-"+subtag)
	}
	return append(dialects, subtag)
}

func (t *textSearch) split(patterns []*automata.Language) {
	for len(patterns) > 0 && t.sketch.matches[patterns[0]] != unknown {
		patterns = patterns[1:]
	}
	t.cells++
	switch holds := t.holds(&t.sketch); {
	case holds == no || t.done():
	case t.ctx.Err() != nil:
		t.giveUp(t.ctx.Err())
	case t.cells > maxTextCells:
		t.giveUp(fmt.Errorf("a data range combines patterns in more ways than the limit of %d", maxTextCells))
	case holds >= assumedYes || len(patterns) == 0:
		t.list()
	default:
		for _, t.sketch.matches[patterns[0]] = range [...]truth{yes, no} {
			t.split(patterns[1:])
		}
		delete(t.sketch.matches, patterns[0])
	}
}

func (t *textSearch) list() {
	var query automata.Query
	for _, l := range t.patterns {
		switch t.sketch.matches[l] {
		case yes:
			query.In = append(query.In, l)
		case no:
			query.Out = append(query.Out, l)
		default:
		}
	}
	least, most := t.span[0], t.span[1]
	if most > automata.MaxLength {
		most = -1
	}
	lengths, err := automata.Length(least, most)
	if err != nil {
		t.giveUp(errTooLong)
		return
	}
	query.In = append(query.In, lengths)
	// Some members may have been seen already, as literals.
	members, err := t.budget.Members(t.ctx, query, t.want+len(t.literals))
	if err != nil {
		t.giveUp(err)
	}
	for _, text := range members {
		switch v := textValue(t.sketch.space, text, t.sketch.Language); {
		case v.length > t.span[1]:
			t.giveUp(errTooLong)
		case v.Language == "":
			t.offer(v)
		default:
			t.cell(each(naturals, func(i int) *value { return textValue(v.space, text, fmt.Sprint(v.Language, "-", i)) }))
		}
	}
}
