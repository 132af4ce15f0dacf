package compile

// The mapping from formulas to SQL, of the paper's section 4.2.

import (
	"fmt"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rw"
)

// maxChain bounds the operands in a row, since SQLite counts each as a level
// of nesting and allows 1,000.
const maxChain = 32

// formalNames returns the names that stand in SQL for the requester and for
// each of a predicate's parameters, by slot.
func formalNames(p *rw.Predicate) []string {
	names, taken := []string{"requester"}, sqlNames{}
	for _, parameter := range p.Parameters {
		names = append(names, taken.fresh("arg_"+strings.NewReplacer("-", "_", ".", "_").Replace(parameter.Name)))
	}
	return names
}

// Query returns the statement that selects a row just when the formula holds.
func (t *Tables) Query(permission *rw.Permission) string {
	w := sqlWriter{tables: t}
	fmt.Fprintf(&w, "SELECT * FROM %s WHERE ", t.unit)
	w.formula(permission.Formula, formalNames(permission.Predicate))
	return w.String()
}

type sqlWriter struct {
	strings.Builder
	tables  *Tables
	aliases int
}

// formula writes f, given the SQL for the value in each slot.
func (w *sqlWriter) formula(f *rw.Formula, slots []string) {
	switch f.Kind {
	case rw.True:
		w.WriteString("1 = 1")
	case rw.False:
		w.WriteString("1 = 0")
	case rw.Equal:
		fmt.Fprintf(w, "%s = %s", f.Terms[0].Value(slots), f.Terms[1].Value(slots))
	case rw.Atom:
		alias := w.exists(w.tables.predicates[f.Predicate])
		tests := make([]string, len(f.Terms))
		for i, term := range f.Terms {
			tests[i] = fmt.Sprintf("%s.%s = %s", alias, w.tables.columns[f.Predicate][i], term.Value(slots))
		}
		w.WriteString(strings.Join(tests, " AND ") + ")")
	case rw.Not:
		w.WriteString("NOT ")
		w.operand(f.Operands[0], slots)
	case rw.And:
		w.junction(" AND ", f.Operands, slots)
	case rw.Or:
		w.junction(" OR ", f.Operands, slots)
	case rw.Exists, rw.ForAll:
		negation := ""
		if f.Kind == rw.ForAll {
			negation = "NOT "
		}
		w.WriteString(negation)
		alias := w.exists(w.tables.classes[f.Bound.Class])
		w.WriteString(negation)
		w.operand(f.Operands[0], append(slots, alias+"."+quoted("id")))
		w.WriteString(")")
	}
}

// exists opens a subquery on a table, and returns the table's own alias.
func (w *sqlWriter) exists(table string) (alias string) {
	w.aliases++
	alias = fmt.Sprintf("t%d", w.aliases)
	fmt.Fprintf(w, "EXISTS (SELECT * FROM %s AS %s WHERE ", table, alias)
	return alias
}

func (w *sqlWriter) junction(connective string, operands []*rw.Formula, slots []string) {
	if half := len(operands) / 2; len(operands) > maxChain {
		w.WriteString("(")
		w.junction(connective, operands[:half], slots)
		w.WriteString(")" + connective + "(")
		w.junction(connective, operands[half:], slots)
		w.WriteString(")")
		return
	}
	for i, operand := range operands {
		if i > 0 {
			w.WriteString(connective)
		}
		w.operand(operand, slots)
	}
}

func (w *sqlWriter) operand(f *rw.Formula, slots []string) {
	if f.Kind != rw.And && f.Kind != rw.Or {
		w.formula(f, slots)
		return
	}
	w.WriteString("(")
	w.formula(f, slots)
	w.WriteString(")")
}
