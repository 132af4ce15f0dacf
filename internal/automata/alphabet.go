package automata

// The characters that no automaton of a search tells apart form one letter, and
// the search tries only the most readable of each. These are the minterms of
// D'Antoni and Veanes, "Minimization of Symbolic Automata".

import (
	"cmp"
	"slices"
	"unicode"
)

// A charSet is the first and last characters of some spans, in order.
type charSet []rune

var (
	anyChar = charSet{0, unicode.MaxRune}

	// preferred lists spans of XML characters from the most readable to the
	// least, with what a character costs a search. Together they are all of them.
	preferred = [...]struct {
		first, last rune
		cost        int32
	}{
		{'a', 'z', 1}, {'0', '9', 1}, {'A', 'Z', 1}, {'-', '/', 1}, {'[', '`', 1}, {':', '@', 1}, {'!', ',', 1},
		{'{', '~', 1}, {' ', ' ', 2}, {0xC0, 0xD7FF, 5}, {0xA0, 0xBF, 5}, {0x10000, unicode.MaxRune, 6},
		{0xE000, 0xFFFD, 6}, {'\t', '\n', 8}, {'\r', '\r', 8}, {0x7F, 0x9F, 8},
	}
)

func (set charSet) has(r rune) bool {
	if len(set) == 2 {
		return set[0] <= r && r <= set[1]
	}
	i, found := slices.BinarySearch(set, r)
	return found || i%2 == 1
}

func oneChar(r rune, anyCase bool) charSet {
	if !anyCase {
		return charSet{r, r}
	}
	return sorted(slices.Repeat(foldings(r), 2))
}

// foldings returns r in all its cases.
func foldings(r rune) []rune {
	all := []rune{r}
	for c := unicode.SimpleFold(r); c != r; c = unicode.SimpleFold(c) {
		all = append(all, c)
	}
	return all
}

// sorted makes a set from the ends of spans that do not overlap.
func sorted(ends []rune) charSet {
	slices.Sort(ends)
	return ends
}

// A letter is characters that are alike to every automaton of a search.
type letter struct {
	spans []rune // as in a charSet, but with the most readable first
	cost  int32
}

func (l letter) best() rune { return l.spans[0] }

// charSets returns the sets that the languages read, with few repeats.
func charSets(languages []*Language) []charSet {
	type identity struct {
		first, last rune
		shared      *rune
	}
	var sets []charSet
	seen := map[identity]bool{}
	for _, l := range languages {
		for _, s := range l.states {
			if len(s.chars) == 0 {
				continue
			}
			id := identity{first: s.chars[0], last: s.chars[1]}
			if len(s.chars) > 2 {
				id.shared = &s.chars[0]
			}
			if !seen[id] {
				seen[id], sets = true, append(sets, s.chars)
			}
		}
	}
	return sets
}

// alphabet returns the letters of the languages, the most readable first.
func (b *Budget) alphabet(languages []*Language) []letter {
	sets := charSets(languages)
	var cuts []rune
	for _, p := range preferred {
		cuts = append(cuts, p.first, p.last+1)
	}
	for _, set := range sets {
		for span := range slices.Chunk(set, 2) {
			cuts = append(cuts, span[0], span[1]+1)
		}
	}
	b.steps += 8 * len(cuts)
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)

	groups := b.refine(cuts, sets)
	var letters []letter
	index := map[int]int{}
	for _, p := range preferred {
		for i, _ := slices.BinarySearch(cuts, p.first); cuts[i] <= p.last; i++ {
			at, known := index[groups[i]]
			if !known {
				at, letters = len(letters), append(letters, letter{cost: p.cost})
				index[groups[i]] = at
			}
			letters[at].spans = append(letters[at].spans, cuts[i], cuts[i+1]-1)
		}
	}
	slices.SortStableFunc(letters, func(a, b letter) int { return cmp.Compare(a.cost, b.cost) })
	return letters
}

// refine numbers the stretches between cuts, alike for those in the same sets.
func (b *Budget) refine(cuts []rune, sets []charSet) []int {
	groups, count := make([]int, len(cuts)), 0
	for _, set := range sets {
		if b.steps > MaxSteps {
			break // the search stops before it uses a letter
		}
		inside := map[int]int{}
		for span := range slices.Chunk(set, 2) {
			for i, _ := slices.BinarySearch(cuts, span[0]); cuts[i] <= span[1]; i++ {
				if inside[groups[i]] == 0 {
					count++
					inside[groups[i]] = count
				}
				groups[i] = inside[groups[i]]
				b.steps += 4
			}
		}
	}
	return groups
}
