package compare

// Two lists are aligned by a longest common subsequence, found as a longest
// increasing run of matches, after Hunt and Szymanski, "A Fast Algorithm for
// Computing Longest Common Subsequences". Any alignment is sound. A better one
// only leaves less to prove.

import "sort"

// absent is the index of an item on the side that lacks it.
const absent = -1

// maxDrift keeps a list of many equal keys from costing the square of its length:
// the nth of them is matched with one no further than this from the other side's nth.
const maxDrift = 16

// align merges two lists of keys into one list of items, each of which is an index
// on one side or on both. If ordered, the indexes of both sides ascend.
func align(keys [2][]int, ordered bool) (items [][2]int) {
	places := map[int][]int{}
	for j, key := range keys[after] {
		places[key] = append(places[key], j)
	}
	if !ordered {
		return alignAnyhow(keys, places)
	}
	var next [2]int
	for _, match := range append(commonSubsequence(keys[before], places), [2]int{len(keys[before]), len(keys[after])}) {
		for side := range next {
			for ; next[side] < match[side]; next[side]++ {
				items = append(items, alone(side, next[side]))
			}
			next[side]++
		}
		items = append(items, match)
	}
	return items[:len(items)-1]
}

func alone(side, index int) [2]int {
	item := [2]int{absent, absent}
	item[side] = index
	return item
}

func alignAnyhow(keys [2][]int, places map[int][]int) (items [][2]int) {
	taken := make([]bool, len(keys[after]))
	for i, key := range keys[before] {
		item := alone(before, i)
		if free := places[key]; len(free) > 0 {
			item[after], places[key], taken[free[0]] = free[0], free[1:], true
		}
		items = append(items, item)
	}
	for j := range taken {
		if !taken[j] {
			items = append(items, alone(after, j))
		}
	}
	return items
}

// commonSubsequence matches keys with their places in another list.
func commonSubsequence(keys []int, places map[int][]int) [][2]int {
	type link struct {
		match    [2]int
		previous int
	}
	links := make([]link, 0, len(keys))
	var ends []int // for each length, the link that ends a subsequence of it earliest
	seen := map[int]int{}
	for i, key := range keys {
		candidates := places[key]
		nth := min(seen[key], len(candidates))
		if len(candidates) > maxDrift {
			seen[key]++
		}
		for k := min(nth+maxDrift, len(candidates)) - 1; k >= max(nth-maxDrift, 0); k-- {
			j := candidates[k]
			length := sort.Search(len(ends), func(n int) bool { return links[ends[n]].match[after] >= j })
			if length == len(ends) {
				ends = append(ends, 0)
			} else if links[ends[length]].match[after] == j {
				continue
			}
			l := link{match: [2]int{i, j}}
			if length > 0 {
				l.previous = ends[length-1]
			}
			ends[length], links = len(links), append(links, l)
		}
	}
	matches := make([][2]int, len(ends))
	for n := len(ends) - 1; n >= 0; n-- {
		matches[n] = links[ends[n]].match
		if n > 0 {
			ends[n-1] = links[ends[n]].previous
		}
	}
	return matches
}
