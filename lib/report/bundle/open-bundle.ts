import { z } from "zod";
import { sha256 } from "@/lib/record/chain";
import type { EventType, RecordedEvent } from "@/lib/record/events";
import { DATA_SCHEMAS, eventSchema } from "./event-schemas";
import { FORMAT_NAME, FORMAT_VERSION, type Manifest, manifestSchema, PATHS } from "./format";

/** A bundle's files. Each reader throws an error that names the file and its fault. */
export interface Bundle {
  manifest: Manifest;
  fingerprint: string;
  files: ReadonlyMap<string, Buffer>;
  readBytes: (path: string) => Buffer;
  readJson: (path: string) => unknown;
  readLines: (path: string) => unknown[];
  readEvents: () => RecordedEvent[];
}

function parseJson(text: string, place: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error(`${place} is not valid JSON.`);
  }
}

export function conform<Value>(value: unknown, schema: z.ZodType<Value>, place: string): Value {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new Error(`${place} is malformed${path.length > 0 ? ` at ${path.join(".")}` : ""}: ${message}.`);
}

function readManifest(bytes: Buffer | undefined): Manifest {
  const notABundle =
    "This is not a Tallymark bundle: it has no manifest of one. Download the bundle from the count's report.";
  if (!bytes) throw new Error(notABundle);
  const manifest = parseJson(bytes.toString(), PATHS.manifest);
  const head = z.object({ format: z.literal(FORMAT_NAME), version: z.int() }).safeParse(manifest);
  if (!head.success) throw new Error(notABundle);
  if (head.data.version > FORMAT_VERSION) {
    throw new Error(
      `This bundle is of format version ${head.data.version}, and this release reads up to ${FORMAT_VERSION}. Upgrade Tallymark.`,
    );
  }
  return conform(manifest, manifestSchema, PATHS.manifest);
}

/** The bundle of the count that this one continues; empty if there is none. */
export function listEarlierFiles(files: ReadonlyMap<string, Buffer>): Map<string, Buffer> {
  const inside = [...files].filter(([path]) => path.startsWith(PATHS.earlier));
  return new Map(inside.map(([path, bytes]) => [path.slice(PATHS.earlier.length), bytes]));
}

export function openBundle(files: ReadonlyMap<string, Buffer>): Bundle {
  const manifest = readManifest(files.get(PATHS.manifest));

  function readBytes(path: string): Buffer {
    const bytes = files.get(path);
    if (!bytes) throw new Error(`${path} is missing.`);
    return bytes;
  }

  function readLines(path: string): unknown[] {
    const lines = readBytes(path).toString().split("\n");
    if (lines.at(-1) === "") lines.pop();
    return lines.map((line, at) => parseJson(line, `Line ${at + 1} of ${path}`));
  }

  /** The events are checked and then kept as they came, because their hashes cover every field. */
  function readEvents(): RecordedEvent[] {
    return readLines(PATHS.events).map((event, at) => {
      const place = `Line ${at + 1} of ${PATHS.events}`;
      const { type, data } = conform(event, eventSchema, place);
      conform(data, DATA_SCHEMAS.get(type as EventType) ?? z.unknown(), place);
      return event as RecordedEvent;
    });
  }

  return {
    manifest,
    fingerprint: sha256(readBytes(PATHS.manifest)),
    files,
    readBytes,
    readJson: (path) => parseJson(readBytes(path).toString(), path),
    readLines,
    readEvents,
  };
}
