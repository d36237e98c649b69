import { readProcess } from "../process-table";

const CHECK_EVERY_MS = 250;
/** npm repeats a Ctrl-C at once, so only a later one is the user insisting. */
const INSIST_AFTER_MS = 2000;

/** Resolves on Ctrl-C, on a request to terminate, or when the npm that started this process is killed. */
export function waitForStopRequest(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
    process.once("SIGINT", () => {
      setTimeout(() => process.on("SIGINT", () => process.exit(130)), INSIST_AFTER_MS).unref();
    });
    if (["start", "dev", "tallymark", "npx"].includes(process.env.npm_lifecycle_event ?? ""))
      watchNpm(resolve);
  });
}

/** npm runs a script through a shell, so a signal sent to npm alone may never arrive here. */
function watchNpm(onGone: () => void): void {
  const { ppid } = process;
  const parent = readProcess(ppid);
  const npm = parent?.name === "sh" ? parent.parent : undefined;
  setInterval(() => {
    if (process.ppid !== ppid || (npm && !readProcess(npm))) onGone();
  }, CHECK_EVERY_MS).unref();
}
