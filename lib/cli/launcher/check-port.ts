import { setTimeout as sleep } from "node:timers/promises";
import { probePort } from "../ports";

/** A server that has just been stopped or killed takes a moment to let go of its port. */
const PATIENCE_MS = 2000;

/** Checks that the web app will be able to listen, before any time is spent. Port 0 becomes a free port. */
export async function checkPort(port: number, host: string): Promise<number> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await probePort(port, host);
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code !== "EADDRINUSE" || Date.now() > deadline)
        throw new Error(explain(code, port, host), { cause });
      await sleep(100);
    }
  }
}

function explain(code: string | undefined, port: number, host: string): string {
  if (code === "EADDRINUSE") {
    return (
      `Port ${port} is already in use, perhaps by another Tallymark. ` +
      `Stop that program, or choose another port, as in PORT=${port + 1}.`
    );
  }
  if (code === "EACCES")
    return `This user may not listen on port ${port}. Choose one above 1023, as in PORT=3000.`;
  return `Cannot listen on "${host}" (${code}). TALLYMARK_HOST must be an address of this machine.`;
}
