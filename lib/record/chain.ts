import { createHash } from "node:crypto";

export const FIRST_PREVIOUS_HASH = "0".repeat(64);

export interface ChainLink {
  chain: string;
  /** From 1. */
  sequence: number;
  at: string;
  actorId: string | null;
  type: string;
  data: unknown;
  previousHash: string;
}

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** JSON with sorted keys and no spaces (RFC 8785), so that equal values hash alike wherever they were stored. */
export function canonicalJson(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(",")}]`;
  const record = value as Record<string, unknown>;
  const keys = Object.keys(record);
  // Most of a long log is small, flat objects whose keys are already in order.
  if (
    keys.every((key, at) => typeof record[key] !== "object" && (at === 0 || keys[at - 1] < key)) &&
    !("toJSON" in record)
  )
    return JSON.stringify(record);
  const members: string[] = [];
  for (const key of keys.sort()) {
    if (record[key] !== undefined) members.push(`${JSON.stringify(key)}:${canonicalJson(record[key])}`);
  }
  return `{${members.join(",")}}`;
}

/** A decision's hash covers its tags through a salted hash, so that a bundle can leave them out and still verify. */
export function sealTags<Data>(data: Data): Data {
  const { tags, tagsSalt, ...rest } = (data ?? {}) as { tags?: unknown; tagsSalt?: unknown };
  if (tagsSalt === undefined) return data;
  return { ...rest, tags: [], tagsHash: sha256(canonicalJson({ tags, tagsSalt })) } as Data;
}

export function hashLink({ chain, sequence, at, actorId, type, data, previousHash }: ChainLink): string {
  return sha256(canonicalJson({ chain, sequence, at, actorId, type, data: sealTags(data), previousHash }));
}

/** Commits to the population: its documents' own ids, in order, each as a JSON string on a line. */
export function hashPopulation(externalIds: Iterable<string>): string {
  const hash = createHash("sha256");
  for (const id of externalIds) hash.update(`${JSON.stringify(id)}\n`);
  return hash.digest("hex");
}
