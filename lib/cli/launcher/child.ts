import { explainError } from "@/lib/server/errors/explain-error";

/** Ties this process to the launcher: it stops when told to, and at once if the launcher is killed. */
export function followLauncher(title: string, stop: () => void = () => process.exit()): void {
  process.title = title;
  process.once("disconnect", () => process.exit());
  if (!process.connected) process.exit();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, stop);
}

export function reportReady(): void {
  process.send?.("ready");
}

/** Node's own report of an uncaught error would print its message, which may quote a document. */
export function crash(error: unknown): never {
  console.error(`${process.title}: ${explainError(error).message}`);
  process.exit(1);
}
