import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import pg from "pg";
import { LOOPBACK, OWNER, findInstalled, freePorts, startServer, temporaryFolder } from "./server-process.js";
import { standardTables } from "./standard-tables.js";

/** A new PostgreSQL server. Its password is of this run only, since a superuser can run programs. */
export async function start() {
  const versions = findInstalled("/usr/lib/postgresql");
  const bin = path.join(versions, String(Math.max(...fs.readdirSync(versions))), "bin");
  const folder = temporaryFolder("postgres");
  const password = crypto.randomUUID();
  fs.writeFileSync(path.join(folder, "password"), password);
  const setup = ["--username=test", "--pwfile=password", "--auth=scram-sha-256", "--no-sync"];
  execFileSync(path.join(bin, "initdb"), [...setup, "--encoding=UTF8", "--locale=C.UTF-8", "data"], {
    ...OWNER,
    cwd: folder,
  });

  const [port] = await freePorts(1);
  const settings = {
    listen_addresses: LOOPBACK,
    port,
    unix_socket_directories: "",
    fsync: "off",
    jit: "off",
  };
  let client;
  const stopServer = await startServer({
    command: path.join(bin, "postgres"),
    args: ["-D", "data", ...Object.entries(settings).flatMap(([name, value]) => ["-c", `${name}=${value}`])],
    folder,
    signal: "SIGQUIT",
    probe() {
      client = new pg.Client({ host: LOOPBACK, port, user: "test", password, database: "postgres" });
      return client.connect();
    },
  });
  const query = async (sql) => (await client.query(sql)).rows;
  return {
    dialect: "postgres",
    query,
    /** What lets `psql` reach this server. */
    environment: {
      PATH: `${bin}${path.delimiter}${process.env.PATH}`,
      PGHOST: LOOPBACK,
      PGPORT: port,
      PGUSER: "test",
      PGPASSWORD: password,
      PGDATABASE: "postgres",
    },
    load: standardTables(query, (sql, values) => client.query(sql, values)),
    async stop() {
      await client.end();
      await stopServer();
    },
  };
}
