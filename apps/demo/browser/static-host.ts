import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const DIST = fileURLToPath(new URL("../dist", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Serves the built app on loopback, from a subfolder and with no security header, as the plainest host would. */
export async function startHost() {
  const files = new Map(
    fs
      .readdirSync(DIST, { recursive: true, encoding: "utf8" })
      .map((name) => [`/app/${name.replaceAll("\\", "/")}`, path.join(DIST, name)]),
  );
  /** Every request, with the file that answered it, if any. */
  const requests: { url: string; file?: string }[] = [];
  const server = http.createServer(({ url = "", method }, response) => {
    const file = method === "GET" ? files.get(url.replace(/\/$/, "/index.html")) : undefined;
    requests.push({ url, file });
    if (file)
      response.writeHead(200, { "content-type": TYPES[path.extname(file)] }).end(fs.readFileSync(file));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return { origin, url: `${origin}/app/`, requests, stop };
}
