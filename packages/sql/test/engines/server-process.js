// Runs database servers as child processes, on loopback, in temporary folders.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const LOOPBACK = "127.0.0.1";

/** Neither server agrees to run as root, so root runs them as nobody. */
export const OWNER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

/** A file or folder of a Debian package: where scripts/install-engines.sh unpacks it, or else installed. */
export function findInstalled(file) {
  const found = [path.join("/opt/weighbridge-engines", file), file].find((each) => fs.existsSync(each));
  if (!found) throw new Error(`There is no ${file}. Run scripts/install-engines.sh as root.`);
  return found;
}

export function temporaryFolder(name) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), `weighbridge-${name}-`));
  if (OWNER.uid) fs.chownSync(folder, OWNER.uid, OWNER.gid);
  return folder;
}

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, LOOPBACK));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** Starts a server and waits until `probe` succeeds. Returns a function that stops it and deletes its folder. */
export async function startServer({ command, args, folder, probe, signal }) {
  const log = path.join(folder, "server.log");
  const output = fs.openSync(log, "w");
  const child = spawn(command, args, { ...OWNER, cwd: folder, stdio: ["ignore", output, output] });
  fs.closeSync(output);
  const ended = once(child, "exit");
  const remove = () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  const abandon = () => {
    child.kill(signal);
    remove();
  };
  process.once("exit", abandon);

  async function stop() {
    process.off("exit", abandon);
    child.kill(signal);
    await ended;
    remove();
  }

  for (let tries = 0; ; tries++) {
    try {
      await probe();
      return stop;
    } catch (cause) {
      if (child.exitCode === null && tries < 600) await sleep(100);
      else {
        const printed = fs.readFileSync(log, "utf8");
        await stop();
        throw new Error(`${command} did not start:\n${printed}`, { cause });
      }
    }
  }
}
