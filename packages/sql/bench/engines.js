// The benchmark's tables. Each engine is reached over HTTP, so that the raking process holds none of it.
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";
import * as clickhouse from "../test/engines/clickhouse.js";
import * as duckdb from "../test/engines/duckdb.js";
import { LOOPBACK, temporaryFolder } from "../test/engines/server-process.js";
import { VARIABLES } from "./workload.js";

/** Synthetic answers that favour the early levels, given SQL for a number from 0 to 999,999 for each variable. */
function answers(draw, pick) {
  return Object.entries(VARIABLES).map(([name, levels], v) => {
    const index = `floor(${levels.length} * pow(${draw(v)} / 1e6, 1.2))`;
    const list = `[${levels.map((level) => (typeof level === "string" ? `'${level}'` : level))}]`;
    return `${pick(list, index)} AS ${name}`;
  });
}

async function startDuckdb() {
  const folder = temporaryFolder("duckdb");
  const engine = await duckdb.start(path.join(folder, "bench.duckdb"));
  // DuckDB's SQL can read and write files, so only those who are told this path are answered.
  const secret = `/${crypto.randomUUID()}`;
  const server = http.createServer(async (request, response) => {
    try {
      if (request.url !== secret) throw new Error("Not found");
      const rows = await engine.query(await text(request));
      const line = (row) =>
        JSON.stringify(row, (_, value) => (typeof value === "bigint" ? String(value) : value));
      response.end(rows.map(line).join("\n"));
    } catch (error) {
      response.writeHead(500).end(error.message);
    }
  });
  await once(server.listen(0, LOOPBACK), "listening");
  const columns = answers(
    (v) => `(hash(hash(i) // 8 + ${v}) % 1000000)`,
    (list, index) => `${list}[CAST(${index} AS integer) + 1]`,
  );
  return {
    url: `http://${LOOPBACK}:${server.address().port}${secret}`,
    async fill(table, rows) {
      await engine.query(
        `CREATE TABLE ${table} AS SELECT ${columns} FROM range(${rows}) AS r (i); CHECKPOINT`,
      );
    },
    async stop() {
      server.close();
      await engine.stop();
      fs.rmSync(folder, { recursive: true });
    },
  };
}

async function startClickhouse() {
  const engine = await clickhouse.start();
  const typeOf = ([name, [level]]) => [name, typeof level === "string" ? "String" : "UInt8"];
  const columns = answers(
    (v) => `(intHash64(number * 8 + ${v}) % 1000000)`,
    (list, index) => `${list}[toUInt8(${index}) + 1]`,
  );
  return {
    url: `http://${LOOPBACK}:${engine.shards[0].http}/?default_format=JSONEachRow`,
    async fill(table, rows) {
      const local = await engine.create(table, Object.fromEntries(Object.entries(VARIABLES).map(typeOf)));
      const half = Math.ceil(rows / 2);
      for (const [s, { http: port }] of engine.shards.entries()) {
        // Merging in the background would take processor time from the queries.
        await clickhouse.send(port, "SYSTEM STOP MERGES");
        // In pieces, since `fetch` waits only five minutes for an answer.
        for (let from = s * half, end = Math.min(from + half, rows); from < end; from += 1e7)
          await clickhouse.send(
            port,
            `INSERT INTO ${local} SELECT ${columns} FROM numbers(${from}, ${Math.min(1e7, end - from)})`,
          );
      }
    },
    stop: engine.stop,
  };
}

export const ENGINES = { duckdb: startDuckdb, clickhouse: startClickhouse };
