import fs from "node:fs";
import path from "node:path";
import { LOOPBACK, findInstalled, freePorts, startServer, temporaryFolder } from "./server-process.js";

const TYPES = { text: "String", integer: "Int32", float: "Float64", boolean: "UInt8" };

const USERS = `<yandex>
  <profiles><default/></profiles>
  <quotas><default/></quotas>
  <users><default>
    <password/><networks><ip>${LOOPBACK}</ip></networks><profile>default</profile><quota>default</quota>
  </default></users>
</yandex>`;

function configuration(folder, { http, tcp }, shards) {
  const replicas = shards.map(
    (shard) => `<replica><host>${LOOPBACK}</host><port>${shard.tcp}</port></replica>`,
  );
  return `<yandex>
  <logger><level>warning</level><console>1</console></logger>
  <listen_host>${LOOPBACK}</listen_host><http_port>${http}</http_port><tcp_port>${tcp}</tcp_port>
  <path>${folder}/data/</path><users_config>users.xml</users_config>
  <keep_alive_timeout>600</keep_alive_timeout><timezone>UTC</timezone><mark_cache_size>268435456</mark_cache_size>
  <remote_servers><pair>${replicas.map((replica) => `<shard>${replica}</shard>`).join("")}</pair></remote_servers>
</yandex>`;
}

/** Sends a statement to a server's HTTP port, and returns the text of its answer. */
export async function send(port, body, settings = {}) {
  const parameters = new URLSearchParams({ default_format: "JSONEachRow", ...settings });
  const response = await fetch(`http://${LOOPBACK}:${port}/?${parameters}`, { method: "POST", body });
  const text = await response.text();
  if (!response.ok) throw new Error(text.slice(0, 2000));
  return text;
}

/** The `query` function for a server. */
export function queryAt(port, settings) {
  return async (sql) =>
    (await send(port, sql, settings))
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
}

function startShard(shard, shards) {
  const command = findInstalled("/usr/sbin/clickhouse-server");
  const folder = temporaryFolder("clickhouse");
  fs.writeFileSync(path.join(folder, "config.xml"), configuration(folder, shard, shards));
  fs.writeFileSync(path.join(folder, "users.xml"), USERS);
  const args = [`--config-file=${path.join(folder, "config.xml")}`];
  return startServer({ command, args, folder, signal: "SIGKILL", probe: () => send(shard.http, "SELECT 1") });
}

export const quoted = (name) => `\`${name.replace(/[\\`]/g, "\\$&")}\``;

export function columnsOf(types) {
  const typeOf = (type) => (TYPES[type] ? `Nullable(${TYPES[type]})` : type);
  return Object.entries(types)
    .map(([name, type]) => `${quoted(name)} ${typeOf(type)}`)
    .join(", ");
}

/** Rows in the TabSeparated format. */
export function tabSeparated(types, rows) {
  const field = (value) => {
    if (value === null) return "\\N";
    if (typeof value === "string") return value.replace(/[\\\t\n]/g, "\\$&");
    return Object.is(value, -0)
      ? "-0"
      : String(Number(value)).replace("Infinity", "inf").replace("NaN", "nan");
  };
  const names = Object.keys(types);
  return rows.map((row) => `${names.map((name) => field(row[name])).join("\t")}\n`).join("");
}

/** Two ClickHouse servers. Every table is Distributed over both, and queries go to the first. */
export async function start() {
  const ports = await freePorts(4);
  const shards = [0, 2].map((k) => ({ http: ports[k], tcp: ports[k + 1] }));
  for (const shard of shards) shard.stop = await startShard(shard, shards);
  const locals = new Map();

  /** Makes a table unless it exists, and returns the name of its part on each shard. */
  async function create(table, types) {
    if (locals.has(table)) return locals.get(table);
    const local = `local_${locals.size}`;
    locals.set(table, local);
    const columns = columnsOf(types);
    for (const { http } of shards)
      await send(http, `CREATE TABLE ${local} (${columns}) ENGINE = MergeTree ORDER BY tuple()`);
    await send(
      shards[0].http,
      `CREATE TABLE ${quoted(table)} (${columns}) ENGINE = Distributed(pair, default, ${local})`,
    );
    return local;
  }

  return {
    dialect: "clickhouse",
    shards,
    query: queryAt(shards[0].http),
    create,
    async load(table, types, rows) {
      const local = await create(table, types);
      for (const [s, { http }] of shards.entries()) {
        const half = rows.filter((_, i) => i % 2 === s);
        if (half.length > 0)
          await send(http, `INSERT INTO ${local} FORMAT TabSeparated\n${tabSeparated(types, half)}`);
      }
    },
    async stop() {
      for (const shard of shards) await shard.stop();
    },
  };
}
