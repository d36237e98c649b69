import { availableParallelism } from "node:os";
import path from "node:path";
import { isCheckout, packagePath } from "@/lib/installation";

// The operator's settings, read from the environment. docs/operations.md lists them.

export const DEFAULT_PORT = 3000;
export const DEFAULT_HOST = "127.0.0.1";

const MOST_DEFAULT_OCR_SLOTS = 4;

export const DATABASE_HELP = `
Environment:
  TALLYMARK_DATA_DIR  the folder of the embedded database (default: .tallymark)
  DATABASE_URL        use this PostgreSQL (15 or later) instead of the embedded one`;

export function findDataFolder(): string {
  const fallback = isCheckout() ? packagePath(".tallymark") : ".tallymark";
  return path.resolve(process.env.TALLYMARK_DATA_DIR || fallback);
}

export function findExternalDatabase(): string | undefined {
  const url = process.env.DATABASE_URL || undefined;
  if (url && !/^postgres(ql)?:\/\//.test(url)) {
    throw new Error("DATABASE_URL must look like postgresql://user:password@host:5432/database");
  }
  return url;
}

/** How many pages a worker recognises at once; 0 if it leaves OCR to others. */
export function findOcrSlots(setting = process.env.TALLYMARK_OCR): number {
  if (!setting) return Math.min(MOST_DEFAULT_OCR_SLOTS, Math.ceil(availableParallelism() / 2));
  if (setting === "off") return 0;
  if (/^\d+$/.test(setting) && Number(setting) <= 64) return Number(setting);
  throw new Error(
    `TALLYMARK_OCR must be "off" or how many pages to read at once, up to 64, not "${setting}".`,
  );
}

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`The port must be a number from 0 to 65535, not "${text}".`);
}

/** The address that people open, which links are built on. */
export function findPublicUrl({
  host = process.env.TALLYMARK_HOST || DEFAULT_HOST,
  port = Number(process.env.PORT) || DEFAULT_PORT,
} = {}): string {
  const configured = process.env.TALLYMARK_URL;
  if (!configured) return formatAddress(host, port);
  const url = URL.canParse(configured) ? new URL(configured) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.pathname === "/") return url.origin;
  throw new Error(
    `TALLYMARK_URL must be an address with no path, such as https://count.example.com, not "${configured}".`,
  );
}

export function formatAddress(host: string, port: number): string {
  const reachable = ["0.0.0.0", "::"].includes(host) ? DEFAULT_HOST : host;
  return `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${port}`;
}
