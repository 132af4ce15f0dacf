package props

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// times selects what a filler of a time attribute is about: the clocks if the
// policies read only those and its constants have no zone, and else the instants.
func (s *Scope) times(a xacml.Attribute, filler *dlang.Expr) dl.Selection {
	values := s.vocabulary.Select(a)
	var clocks, instants bool
	s.every(use{filler, asPattern, a}, func(e *dlang.Expr) bool {
		if c, err := xacml.ParseValue(a.DataType, e.Name.Text); err == nil {
			clock, ok := s.vocabulary.Clock(a, c)
			if clocks, instants = clocks || ok, instants || !ok; ok {
				values = clock
			}
		}
		return true
	})
	clear(s.shapes)
	if clocks && instants {
		s.errorf(filler.Offset, "the policy reads this time in its own zone, so a time with a zone needs a restriction of its own")
	}
	return values
}
