package dl

// A Role is a binary relation or its inverse.
type Role int32

// TopRole relates every two individuals.
const TopRole Role = 0

const topRoleName = "http://www.w3.org/2002/07/owl#topObjectProperty"

// Inverse returns the inverse of an object role.
func (r Role) Inverse() Role { return r ^ 1 }

// Inverted reports whether r is the inverse of a named role.
func (r Role) Inverted() bool { return r&1 == 1 }

// A RoleKind tells what a role leads to.
type RoleKind uint8

// The kinds of role. Roles of different kinds differ even if named alike.
const (
	// ObjectRole leads to individuals.
	ObjectRole RoleKind = iota
	// DataRole leads to a set of data values. Its fillers are Boolean
	// combinations of KindDatatype and KindLiteral, where Top is any value.
	DataRole
	// AttributeRole leads to a bag of values, in which a value may occur twice
	// and then counts twice. Its fillers are Boolean combinations of KindTest.
	// It restricts only the individual in question, and no axiom mentions it.
	AttributeRole
)

type roleKey struct {
	name string
	kind RoleKind
}

func (s *Store) role(name string, kind RoleKind) Role {
	return Role(s.roles.intern(roleKey{name, kind}) << 1)
}

// ObjectRole returns the named role of that kind.
func (s *Store) ObjectRole(name string) Role { return s.role(name, ObjectRole) }

// DataRole returns the named role of that kind.
func (s *Store) DataRole(name string) Role { return s.role(name, DataRole) }

// AttributeRole returns the named role of that kind, with values from domain.
func (s *Store) AttributeRole(name string, domain Domain) Role {
	r := s.role(name, AttributeRole)
	s.domains[r] = domain
	return r
}

// RoleName returns the name of r, or of the role that r inverts.
func (s *Store) RoleName(r Role) string { return s.roles.items[r>>1].name }

// RoleKind returns the kind of r.
func (s *Store) RoleKind(r Role) RoleKind { return s.roles.items[r>>1].kind }

// RoleLimit returns a bound above every Role made so far, inverses included.
func (s *Store) RoleLimit() int { return 2 * len(s.roles.items) }

// Domain returns the values that an attribute role can have.
func (s *Store) Domain(r Role) Domain { return s.domains[r] }
