package report

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	// regionRoom is how many lines of regions stand beside a witness, unless all are asked for.
	regionRoom = 8
	// shownConditions is how many conditions of a region are shown unless all are asked for.
	shownConditions = 16
	// regionWidth is the longest region that is written on one line.
	regionWidth = 92
	// exactDigits is the longest count that is written in full.
	exactDigits = 12
)

// Regions is the JSON form of a class of requests, to be embedded.
type Regions struct {
	Regions []Region `json:"regions"`
	// RegionsPartial is set if the class may have requests that are in no region.
	RegionsPartial bool `json:"regions_partial"`
	// Kinds is the count in decimal, since it can be too large for a JSON reader's numbers.
	Kinds string `json:"kinds,omitempty"`
}

// A Region is the JSON form of a region.
type Region struct {
	Text          string      `json:"text"`
	Conditions    []Condition `json:"conditions"`
	Uninterpreted bool        `json:"uninterpreted"`
}

// A Condition is the JSON form of what a region asks of one attribute.
type Condition struct {
	Name     string           `json:"name,omitempty"`
	Category string           `json:"category,omitempty"`
	ID       string           `json:"id,omitempty"`
	DataType xacml.DataType   `json:"datatype,omitempty"`
	Text     string           `json:"text"`
	Clauses  [][]regions.Test `json:"clauses"`
}

// RegionsOf returns the JSON form of s, which may be nil.
func RegionsOf(s *regions.Set) Regions {
	result := Regions{Regions: []Region{}}
	if s == nil {
		return result
	}
	if result.RegionsPartial = s.Partial; s.Count != nil {
		result.Kinds = s.Count.String()
	}
	for _, r := range s.Regions {
		region := Region{Text: r.String(), Conditions: []Condition{}, Uninterpreted: r.Uninterpreted}
		for _, c := range r.Conditions {
			region.Conditions = append(region.Conditions, Condition{c.Name, c.Attribute.Category, c.Attribute.ID, c.Attribute.DataType, c.Text, c.Clauses})
		}
		result.Regions = append(result.Regions, region)
	}
	return result
}

// RegionLines returns a heading and a table of regions. Unless all is set, long lists are cut short.
func RegionLines(s *regions.Set, all bool) []string {
	switch {
	case s == nil || len(s.Regions) == 0 && !s.Partial:
		return nil
	case len(s.Regions) == 0:
		return []string{"The requests could not be listed within the limits."}
	}
	heading := "All such requests"
	if s.Partial {
		heading = "Some such requests"
	} else if s.Plain {
		heading = "All such requests with at most one value of each attribute, spelled as in the policy"
	}
	return append([]string{heading + regionNote(s) + ":"}, regionTable(s, regionRoom, all)...)
}

// regionNote returns what follows a heading: that the list is partial, or the count.
func regionNote(s *regions.Set) string {
	switch {
	case s.Partial:
		return " (the list is partial)"
	case s.Count != nil && s.Count.Cmp(big.NewInt(1)) > 0:
		return " (" + kinds(s.Count) + " kinds)"
	}
	return ""
}

// regionTable returns what all regions share, and then the rest of each, indented.
// Unless all is set, it stops when the regions fill about that many lines.
func regionTable(s *regions.Set, room int, all bool) (lines []string) {
	shared := sharedConditions(s.Regions)
	if len(shared) > 0 {
		lines = append(conditionLines("  ", shared, all), "  and one of:")
	}
	shown, cut, doubtful := 0, false, false
	for _, r := range s.Regions {
		own := slices.DeleteFunc(slices.Clone(r.Conditions), func(c regions.Condition) bool { return hasCondition(shared, c) })
		marker := "  - "
		if r.Uninterpreted {
			marker = "  ? "
		}
		more := conditionLines(marker, own, all)
		if room -= len(more); !all && shown > 0 && room < 0 && (len(more) > 1 || shown < len(s.Regions)-1) {
			break
		}
		lines, shown, doubtful = append(lines, more...), shown+1, doubtful || r.Uninterpreted
		cut = cut || !all && slices.ContainsFunc(r.Conditions, func(c regions.Condition) bool { return c.Brief != c.Text })
	}
	if more := len(s.Regions) - shown; more > 0 {
		lines = append(lines, fmt.Sprintf("  and %d more (--all-regions shows them)", more))
	} else if cut {
		lines = append(lines, "  (--all-regions shows them in full)")
	}
	if len(s.Several) > 0 && (s.Partial || shown < len(s.Regions)) {
		bounds := make([]string, len(s.Several))
		for i, name := range s.Several {
			bounds[i] = source.Printable(dlang.Spell(name)) + " max 1"
		}
		lines = append(lines, "  The list would be simpler with:  assume "+strings.Join(bounds, " and "))
	}
	if doubtful {
		lines = append(lines, "  A region marked ? rests on a function that is not reasoned about, and may be empty.")
	}
	return lines
}

func hasCondition(conditions []regions.Condition, c regions.Condition) bool {
	return slices.ContainsFunc(conditions, func(d regions.Condition) bool { return c.Name == d.Name && c.Text == d.Text })
}

// sharedConditions returns those that each of several regions has.
func sharedConditions(all []regions.Region) []regions.Condition {
	if len(all) < 2 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(all[0].Conditions), func(c regions.Condition) bool {
		return slices.ContainsFunc(all, func(r regions.Region) bool { return !hasCondition(r.Conditions, c) })
	})
}

// conditionLines fills lines with conditions, the first after a marker.
func conditionLines(marker string, conditions []regions.Condition, whole bool) []string {
	if len(conditions) == 0 {
		return []string{marker + regions.Region{}.String()}
	}
	if more := len(conditions) - shownConditions; !whole && more > 1 {
		rest := regions.Condition{Brief: fmt.Sprintf("and %d more conditions (--all-regions shows them)", more)}
		conditions = append(slices.Clip(conditions[:shownConditions]), rest)
	}
	var lines []string
	for i, c := range conditions {
		if !whole {
			c.Text = c.Brief
		}
		switch text, last := source.Printable(c.String()), len(lines)-1; {
		case i == 0:
			lines = wrapList(marker, text)
		case utf8.RuneCountInString(lines[last]+"; "+text) <= regionWidth:
			lines[last] += "; " + text
		default:
			lines[last] += ";"
			lines = append(lines, wrapList(strings.Repeat(" ", len(marker)), text)...)
		}
	}
	return lines
}

// wrapList breaks a long condition after the commas of its lists, outside quotes.
func wrapList(start, text string) []string {
	lines, quoted := []string{start}, false
	for i, item := range strings.SplitAfter(text, ", ") {
		last := len(lines) - 1
		if i > 0 && !quoted && utf8.RuneCountInString(lines[last]+item) > regionWidth {
			lines[last] = strings.TrimSuffix(lines[last], " ")
			lines, last = append(lines, strings.Repeat(" ", len(start)+2)), last+1
		}
		lines[last] += item
		quoted = quoted != ((strings.Count(item, `"`)-strings.Count(item, `\"`))%2 == 1)
	}
	return lines
}

// kinds writes a count with commas, or roughly if it is long.
func kinds(count *big.Int) string {
	digits := count.String()
	if len(digits) > exactDigits {
		return fmt.Sprintf("over %s.%se%d", digits[:1], digits[1:2], len(digits)-1)
	}
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
