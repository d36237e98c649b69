import { spawnSync } from "node:child_process";
import { root } from "./files.js";

/** Runs a build tool in the root. Its output goes to stderr: stdout belongs to the user's command. */
export function runTool(label, file, args, { env, quiet = false, shell = false } = {}) {
  const result = spawnSync(file, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: quiet ? ["ignore", "pipe", "pipe"] : ["ignore", 2, 2],
    shell,
  });
  if (result.status === 0) return;
  if (quiet) process.stderr.write(`${result.stdout ?? ""}${result.stderr ?? ""}`);
  throw new Error(
    `${label} failed${result.error ? `: ${result.error.message}` : "; see the messages above."}`,
  );
}
