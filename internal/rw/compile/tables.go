package compile

// The database of the paper's Appendix B: a table for each class, a table for
// each predicate, and a table of one row for conditions to select from.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rw"
)

// maxSQLName leaves room for a suffix within the 63 bytes that PostgreSQL keeps of a name.
const maxSQLName = 55

// sqlNames hands out distinct identifiers. They are in lower case, since SQLite
// ignores case and PostgreSQL folds a name to it unless the name is quoted.
type sqlNames map[string]bool

func (taken sqlNames) fresh(name string) string {
	stem := strings.ToLower(name)
	if strings.HasPrefix(stem, "sqlite_") || strings.HasPrefix(stem, "pg_") {
		stem = "rw_" + stem // the databases keep those prefixes for their own tables
	}
	stem = strings.ToValidUTF8(stem[:min(len(stem), maxSQLName)], "")
	name = stem
	for n := 2; taken[name]; n++ {
		name = fmt.Sprintf("%s_%d", stem, n)
	}
	taken[name] = true
	return name
}

// quoted returns an identifier as SQL writes it.
func quoted(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// Tables names the tables and columns of a system.
type Tables struct {
	system     *rw.System
	unit       string // the paper's T
	classes    map[*rw.Class]string
	predicates map[*rw.Predicate]string
	columns    map[*rw.Predicate][]string
}

// NewTables lays out the database of a system.
func NewTables(system *rw.System) *Tables {
	t := &Tables{
		system:     system,
		classes:    map[*rw.Class]string{},
		predicates: map[*rw.Predicate]string{},
		columns:    map[*rw.Predicate][]string{},
	}
	tables := sqlNames{}
	for _, class := range system.Classes {
		t.classes[class] = quoted(tables.fresh(class.Name))
	}
	for _, p := range system.Predicates {
		t.predicates[p] = quoted(tables.fresh(p.Name))
		columns := sqlNames{"tableoid": true, "xmin": true, "xmax": true, "cmin": true, "cmax": true, "ctid": true} // PostgreSQL's own
		for _, parameter := range p.Parameters {
			t.columns[p] = append(t.columns[p], quoted(columns.fresh(parameter.Name)))
		}
	}
	t.unit = quoted(tables.fresh("test"))
	return t
}

// A Table is a table's definition and first rows.
type Table struct {
	// Name and Columns are quoted for SQL.
	Name    string
	Columns []Column
	// Purpose says what the table holds.
	Purpose string
	Rows    [][]string
}

// A Column holds text.
type Column struct {
	Name string
	// References is the quoted name of a class's table, or "".
	References string
}

// Schema returns the tables, each after those that it refers to. If instance
// is not nil, they hold its members and facts.
func (t *Tables) Schema(instance *rw.Instance) []Table {
	id := []Column{{Name: quoted("id")}}
	tables := []Table{{Name: t.unit, Columns: id, Purpose: "the one row that a true condition selects", Rows: [][]string{{"true"}}}}
	facts := map[*rw.Predicate][][]string{}
	if instance != nil {
		for _, key := range slices.Sorted(maps.Keys(instance.State)) {
			v := instance.State[key]
			facts[v.Predicate] = append(facts[v.Predicate], v.Arguments)
		}
	}
	for _, class := range t.system.Classes {
		table := Table{Name: t.classes[class], Columns: id, Purpose: "class " + class.Name}
		if instance != nil {
			table.Rows = slices.Collect(slices.Chunk(instance.Members(class), 1))
		}
		tables = append(tables, table)
	}
	for _, p := range t.system.Predicates {
		table := Table{Name: t.predicates[p], Purpose: "predicate " + p.Name, Rows: facts[p]}
		for i, parameter := range p.Parameters {
			table.Columns = append(table.Columns, Column{t.columns[p][i], t.classes[parameter.Class]})
		}
		tables = append(tables, table)
	}
	return tables
}

// definition returns the statement that makes the table.
func (t Table) definition() string {
	var b strings.Builder
	var key []string
	fmt.Fprintf(&b, "CREATE TABLE %s (\n", t.Name)
	for _, column := range t.Columns {
		fmt.Fprintf(&b, "  %s TEXT NOT NULL", column.Name)
		if column.References != "" {
			fmt.Fprintf(&b, " REFERENCES %s", column.References)
		}
		b.WriteString(",\n")
		key = append(key, column.Name)
	}
	fmt.Fprintf(&b, "  PRIMARY KEY (%s)\n)", strings.Join(key, ", "))
	return b.String()
}

// insertion returns the statement that adds a row, given the SQL for each value.
func (t Table) insertion(values []string) string {
	return fmt.Sprintf("INSERT INTO %s VALUES (%s)", t.Name, strings.Join(values, ", "))
}

// Script returns standard SQL that makes the tables and fills them, all or nothing.
func Script(tables []Table) string {
	var b strings.Builder
	b.WriteString("BEGIN;\n")
	for _, table := range tables {
		fmt.Fprintf(&b, "\n-- %s\n%s;\n", table.Purpose, table.definition())
		for _, row := range table.Rows {
			literals := make([]string, len(row))
			for i, value := range row {
				literals[i] = "'" + strings.ReplaceAll(value, "'", "''") + "'"
			}
			b.WriteString(table.insertion(literals) + ";\n")
		}
	}
	return b.String() + "\nCOMMIT;\n"
}
