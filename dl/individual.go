package dl

// An Individual is a named member of the domain. Two names may denote the same one.
type Individual int32

// Individual returns the named individual. A name that starts with "_:" is anonymous.
func (s *Store) Individual(name string) Individual { return Individual(s.individuals.intern(name)) }

// IndividualName returns the name of i.
func (s *Store) IndividualName(i Individual) string { return s.individuals.items[i] }

// Nominal returns {i}.
func (s *Store) Nominal(i Individual) Concept { return s.leaf(KindNominal, int32(i), 0, 0) }

// IndividualOf returns the individual of a KindNominal.
func (s *Store) IndividualOf(c Concept) Individual { return Individual(s.nodes[c.Index()].a) }
