import { DuckDBInstance } from "@duckdb/node-api";
import { standardTables } from "./standard-tables.js";

/** DuckDB in this process. */
export async function start(file = ":memory:") {
  const settings = { autoinstall_known_extensions: "false", autoload_known_extensions: "false" };
  const instance = await DuckDBInstance.create(file, settings);
  const connection = await instance.connect();
  const query = async (sql) => (await connection.runAndReadAll(sql)).getRowObjects();
  return {
    dialect: "duckdb",
    query,
    load: standardTables(query, (sql, values) => connection.run(sql, values)),
    async stop() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}
