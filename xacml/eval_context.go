package xacml

import (
	"slices"
	"time"

	"github.com/xacml-reasoner/reasoner/internal/xmlpath"
)

// The attributes of the environment that an engine supplies if a request does not.
const (
	CurrentTime     = "urn:oasis:names:tc:xacml:1.0:environment:current-time"
	CurrentDate     = "urn:oasis:names:tc:xacml:1.0:environment:current-date"
	CurrentDateTime = "urn:oasis:names:tc:xacml:1.0:environment:current-dateTime"
)

// fewBags is how many bags are faster searched than hashed.
const fewBags = 24

// A requestContext is a request and what has been worked out from it.
type requestContext struct {
	request  *Request
	standard Standard // of the root policy
	now      func() time.Time
	instant  time.Time
	hasTime  bool
	known    map[Attribute][]Value    // the bags that cost something to find
	trees    map[string]*xmlpath.Tree // by category; "" is the whole request
}

// lookUp returns the values of a designator or a selector, which must not be changed.
func (e *Evaluator) lookUp(x *Expr) (values []Value, f *fault) {
	if x.Kind == ExprDesignator {
		values = e.context.bag(&x.Attribute)
	} else if values, f = e.selected(x); f != nil {
		return nil, f
	}
	if len(values) == 0 && x.MustBePresent {
		return nil, &fault{position: x.Position, bag: x}
	}
	return values, nil
}

func (c *requestContext) bag(a *Attribute) []Value {
	if c.known != nil {
		if values, ok := c.known[*a]; ok {
			return values
		}
	}
	var values []Value
	costly := len(c.request.Bags) > fewBags
	for i := range c.request.Bags {
		b := &c.request.Bags[i]
		switch has := &b.Attribute; {
		case has.ID != a.ID || has.Category != a.Category || has.DataType != a.DataType:
		case a.Issuer != "" && has.Issuer != a.Issuer:
		case values == nil:
			values = slices.Clip(b.Values)
		default:
			values, costly = append(values, b.Values...), true
		}
	}
	if len(values) == 0 {
		if layout := clockLayout(a); layout != "" {
			values, costly = c.clock(a.DataType, layout), true
		}
	}
	if costly {
		if c.known == nil {
			c.known = map[Attribute][]Value{}
		}
		c.known[*a] = values
	}
	return values
}

// clockLayout returns "" for an attribute that the clock does not give.
func clockLayout(a *Attribute) string {
	const date, timeOfDay, zone = "2006-01-02", "15:04:05.999999999", "Z07:00"
	switch {
	case a.Category != CategoryEnvironment || a.Issuer != "":
	case a.ID == CurrentTime && a.DataType == Time:
		return timeOfDay + zone
	case a.ID == CurrentDate && a.DataType == Date:
		return date + zone
	case a.ID == CurrentDateTime && a.DataType == DateTime:
		return date + "T" + timeOfDay + zone
	}
	return ""
}

func (c *requestContext) clock(t DataType, layout string) []Value {
	if !c.hasTime {
		c.instant, c.hasTime = c.now(), true
	}
	v, err := ParseValue(t, c.instant.Format(layout))
	if err != nil { // a zone that XML Schema does not have
		v, _ = ParseValue(t, c.instant.UTC().Format(layout))
	}
	return []Value{v}
}
