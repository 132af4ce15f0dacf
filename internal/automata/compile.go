package automata

// Thompson's construction ("Regular Expression Search Algorithm"), from right
// to left, so that each part is built knowing the state that follows it.

import (
	"math"
	"regexp/syntax"
	"slices"
	"unicode"
)

type stateKind uint8

const (
	consume stateKind = iota // reads one of chars, and goes to next
	split                    // goes to next and to other
	atStart                  // goes to next before the first character
	atEnd                    // goes to next after the last
)

const (
	// matchState accepts whatever follows.
	matchState = 0
	// unreachable is the distance of a state that leads to no match.
	unreachable = math.MaxInt32
)

type state struct {
	chars       charSet
	next, other int32
	// distance is a lower bound on the characters from here to a match, once
	// the first has been read.
	distance int32
	kind     stateKind
}

func newLanguage() *Language {
	return &Language{states: []state{{kind: consume, chars: anyChar, next: matchState}}}
}

// compile returns the strings in which tree matches somewhere.
func compile(tree *syntax.Regexp) *Language {
	l := newLanguage()
	l.required = longestLiteral(tree)
	return l.finish(l.star(node(syntax.OpAnyChar), l.build(tree, matchState)))
}

func (l *Language) add(s state) int32 {
	l.states = append(l.states, s)
	return int32(len(l.states) - 1)
}

func (l *Language) either(a, b int32) int32 { return l.add(state{kind: split, next: a, other: b}) }

// build returns a state from which re leads to next.
func (l *Language) build(re *syntax.Regexp, next int32) int32 {
	switch re.Op {
	case syntax.OpEmptyMatch:
	case syntax.OpLiteral:
		for _, r := range slices.Backward(re.Rune) {
			next = l.add(state{chars: oneChar(r, re.Flags&syntax.FoldCase != 0), next: next})
		}
	case syntax.OpNoMatch:
		return l.add(state{next: next})
	case syntax.OpCharClass:
		return l.add(state{chars: re.Rune, next: next})
	case syntax.OpAnyChar:
		return l.add(state{chars: anyChar, next: next})
	case syntax.OpAnyCharNotNL:
		return l.add(state{chars: charSet{0, '\n' - 1, '\n' + 1, unicode.MaxRune}, next: next})
	case syntax.OpBeginText:
		return l.add(state{kind: atStart, next: next})
	case syntax.OpEndText:
		return l.add(state{kind: atEnd, next: next})
	case syntax.OpConcat, syntax.OpCapture:
		for _, part := range slices.Backward(re.Sub) {
			next = l.build(part, next)
		}
	case syntax.OpAlternate:
		first := l.build(re.Sub[0], next)
		for _, part := range re.Sub[1:] {
			first = l.either(first, l.build(part, next))
		}
		return first
	case syntax.OpStar:
		return l.star(re.Sub[0], next)
	case syntax.OpPlus:
		return l.repeat(re.Sub[0], 1, -1, next)
	case syntax.OpQuest:
		return l.repeat(re.Sub[0], 0, 1, next)
	case syntax.OpRepeat:
		return l.repeat(re.Sub[0], re.Min, re.Max, next)
	default:
		panic("automata: xregexp does not make " + re.Op.String())
	}
	return next
}

func (l *Language) star(re *syntax.Regexp, next int32) int32 {
	loop := l.either(next, next)
	body := l.build(re, loop)
	l.states[loop].other = body
	return loop
}

func (l *Language) repeat(re *syntax.Regexp, least, most int, next int32) int32 {
	first := next
	if most < 0 {
		if first = l.star(re, next); least > 0 {
			first, least = l.states[first].other, least-1 // enter the loop at its body
		}
	}
	for range most - least {
		first = l.either(l.build(re, first), next)
	}
	for range least {
		first = l.build(re, first)
	}
	return first
}

// finish sets the start, and measures distances backwards from the match.
func (l *Language) finish(start int32) *Language {
	l.start, l.visited = start, make([]uint32, len(l.states))
	// Edge 2s is the next of state s, and edge 2s+1 its other. Those into one
	// state form a list, which edge 0 ends.
	last, earlier := make([]int32, len(l.states)), make([]int32, 2*len(l.states))
	for i := int32(1); int(i) < len(l.states); i++ {
		s := &l.states[i]
		s.distance = unreachable
		if s.kind == split {
			earlier[2*i+1], last[s.other] = last[s.other], 2*i+1
		}
		if s.kind == split || s.kind == atEnd || len(s.chars) > 0 {
			earlier[2*i], last[s.next] = last[s.next], 2*i
		}
	}
	level, further := []int32{matchState}, []int32(nil)
	for distance := int32(0); len(level) > 0; distance++ {
		for i := 0; i < len(level); i++ {
			for edge := last[level[i]]; edge != 0; edge = earlier[edge] {
				switch from := &l.states[edge/2]; {
				case from.distance != unreachable:
				case from.kind == consume:
					from.distance, further = distance+1, append(further, edge/2)
				default:
					from.distance, level = distance, append(level, edge/2)
				}
			}
		}
		level, further = further, level[:0]
	}
	return l
}

// longestLiteral returns a text that occurs in every match of re.
func longestLiteral(re *syntax.Regexp) (longest string) {
	switch {
	case re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase == 0 && !slices.Contains(re.Rune, unicode.ReplacementChar):
		return string(re.Rune)
	case re.Op == syntax.OpConcat:
		for _, part := range re.Sub {
			if text := longestLiteral(part); len(text) > len(longest) {
				longest = text
			}
		}
	}
	return longest
}

// union returns the strings that are in some of the languages.
func union(languages []*Language) *Language {
	if len(languages) == 1 {
		return languages[0]
	}
	all := newLanguage()
	start := all.add(state{kind: consume})
	for _, l := range languages {
		offset := int32(len(all.states) - 1)
		moved := func(s int32) int32 {
			if s == matchState {
				return s
			}
			return s + offset
		}
		for _, s := range l.states[1:] {
			s.next, s.other = moved(s.next), moved(s.other)
			all.add(s)
		}
		start = all.either(start, moved(l.start))
	}
	return all.finish(start)
}
