package adql

import (
	"errors"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Fault is a name that the model does not allow where it stands.
type Fault struct {
	name    syntax.Name
	message string
	// candidates are the names that might have been meant. Searching them takes
	// time, so that is left until the fault is shown in a script.
	candidates func() []string
}

func (f *Fault) Error() string { return f.message }

func faultAt(name syntax.Name, format string, args ...any) *Fault {
	return &Fault{name: name, message: fmt.Sprintf(format, args...)}
}

// placed turns a fault into a diagnostic in its file.
func placed(file *source.File, err error) error {
	f, ok := errors.AsType[*Fault](err)
	if !ok {
		return err
	}
	hint := ""
	if f.candidates != nil && !syntax.IsNumber(f.name.Text) {
		hint = source.Suggest(f.name.Text, f.candidates())
	}
	return file.Errorf(f.name.Offset, "%s%s", f.message, hint)
}

// need makes sure that each name is that of a fact of the kind.
func (m *Model) need(kind syntax.Kind, names ...syntax.Name) error {
	for _, name := range names {
		if m.has(kind, name.Text) || kind == syntax.Entities && m.isEntity(name.Text) {
			continue
		}
		if kind == syntax.Containers && m.isEntity(name.Text) {
			return faultAt(name, "%q is an entity, but not a container", name.Text)
		}
		f := faultAt(name, "there is no %s %q", kind, name.Text)
		f.candidates = func() (known []string) {
			for k := range m.facts {
				if k.kind == kind || kind == syntax.Entities && k.kind == syntax.Containers {
					known = append(known, k.name)
				}
			}
			return known
		}
		return f
	}
	return nil
}

func (c contents) lacks(entity syntax.Name) *Fault {
	f := faultAt(entity, "%q is not in container %q", entity.Text, c.name)
	if !c.model.isEntity(entity.Text) {
		f.candidates = func() []string { return slices.Collect(c.all()) }
	}
	return f
}
