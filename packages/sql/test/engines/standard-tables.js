const TYPES = { text: "text", integer: "integer", float: "float8", boolean: "boolean" };
const ROWS_AT_ONCE = 1000;

const quoted = (name) => `"${name.replaceAll('"', '""')}"`;

/** Makes or extends tables in DuckDB or PostgreSQL. Values go as parameters, so no quoting of ours can hide a fault. */
export function standardTables(query, execute) {
  return async (table, types, rows) => {
    const names = Object.keys(types);
    const columns = names.map((name) => `${quoted(name)} ${TYPES[types[name]] ?? types[name]}`);
    await query(`CREATE TABLE IF NOT EXISTS ${quoted(table)} (${columns.join(", ")})`);
    for (let from = 0; from < rows.length; from += ROWS_AT_ONCE) {
      const some = rows.slice(from, from + ROWS_AT_ONCE);
      const tuples = some.map((_, i) => `(${names.map((_, k) => `$${i * names.length + k + 1}`).join(",")})`);
      const text = (value) => (value === null ? null : Object.is(value, -0) ? "-0" : String(value));
      const values = some.flatMap((row) => names.map((name) => text(row[name])));
      await execute(`INSERT INTO ${quoted(table)} VALUES ${tuples.join(",")}`, values);
    }
  };
}
