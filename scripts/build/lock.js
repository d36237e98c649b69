import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const name = `tallymark-build-${createHash("sha256")
  .update(import.meta.url)
  .digest("hex")
  .slice(0, 16)}`;

/** A name that the system frees when its holder dies, unlike a lock file. macOS has none, and goes without. */
const address = { linux: `\0${name}`, win32: `\\\\.\\pipe\\${name}` }[process.platform];

async function takeLock() {
  const server = createServer();
  if (!address) return server;
  try {
    await once(server.listen(address), "listening");
    return server;
  } catch (error) {
    if (error.code !== "EADDRINUSE") return server;
    await sleep(200);
    return takeLock();
  }
}

/** Runs a build step if it is needed. Of several processes that start together, one runs it and the rest wait. */
export async function unlessDone(isDone, step) {
  if (isDone()) return;
  const lock = await takeLock();
  try {
    if (!isDone()) await step();
  } finally {
    lock.close();
  }
}
