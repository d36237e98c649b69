import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { unlessDone } from "./lock.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function fromRoot(...parts) {
  return path.join(root, ...parts);
}

export function readJson(file) {
  return JSON.parse(readFileSync(fromRoot(file), "utf8"));
}

/** The files at or below a path, sorted, relative to the root and with forward slashes. */
export function listFiles(start) {
  const stats = statSync(fromRoot(start), { throwIfNoEntry: false });
  if (!stats) return [];
  if (!stats.isDirectory()) return [start];
  return readdirSync(fromRoot(start))
    .sort()
    .flatMap((name) => listFiles(`${start}/${name}`));
}

export function isTest(file) {
  return /\.test\.tsx?$/.test(file);
}

/** Replaces a file in one step, so that builds running side by side never show each other half a file. */
export function writeIfChanged(file, content) {
  const target = fromRoot(file);
  if (existsSync(target) && readFileSync(target).equals(Buffer.from(content))) return;
  mkdirSync(path.dirname(target), { recursive: true });
  const temporary = `${target}.${process.pid}.tmp`;
  writeFileSync(temporary, content);
  renameSync(temporary, target);
}

function fingerprint(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(listFiles).filter((file) => !isTest(file))) {
    hash.update(`${file}\0`).update(readFileSync(fromRoot(file)));
  }
  return hash.digest("hex");
}

/** Whether the stamp file shows that its step last ran on these very inputs. */
export function isFresh({ stamp, inputs }) {
  return existsSync(fromRoot(stamp)) && readFileSync(fromRoot(stamp), "utf8") === fingerprint(inputs);
}

export async function whenStale({ stamp, inputs }, make) {
  await unlessDone(
    () => isFresh({ stamp, inputs }),
    async () => {
      // Taken first, so that a file edited while the step runs leaves it stale.
      const before = fingerprint(inputs);
      rmSync(fromRoot(stamp), { force: true });
      await make();
      writeIfChanged(stamp, before);
    },
  );
}
