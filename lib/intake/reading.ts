import type { Scratch } from "./bytes/scratch";
import type { ChatUnitCode } from "./chat-units";
import type { Manifests } from "./exports/manifests";
import type { Sandbox } from "./files/sandbox";
import type { IdRegister } from "./id-register";
import { inMegabytes, LIMITS } from "./limits";
import type { Problem } from "./problems";
import type { Progress } from "./progress";
import { cleanText } from "./strings";
import type { PathResolver } from "./tables/paths";
import type { ProductionPages } from "./tables/production-pages";
import type { Ranges } from "./tables/ranges";

/** What the readers of one upload share. */
export interface Reading {
  ids: IdRegister;
  resolver: PathResolver;
  sandbox: Sandbox;
  scratch: Scratch;
  progress: Progress;
  /** The shapes (TEXT/0 for TEXT/0001) of the folders in which load files found their texts and natives. */
  productionFolders: Set<string>;
  /** What exports say of their files and messages. */
  manifests: Manifests;
  /** The numbers that load files give to documents, and those that they only speak of. */
  ranges: Ranges;
  pages: ProductionPages;
  chatUnits: Set<ChatUnitCode>;
  /** Attachments are then not even parsed. */
  topLevelOnly: boolean;
  /** Summed up in one notice each, at the end. */
  passedOver: { inlineImages: number; familyMembers: number };
}

/** Registers an id made from a path, shortened in the middle if need be and numbered if it is taken. */
export function uniqueId(wanted: string, { ids }: Reading): string {
  const half = LIMITS.idCharacters / 2 - 10;
  const base =
    wanted.length > half * 2 ? cleanText(`${wanted.slice(0, half)}…${wanted.slice(-half)}`) : wanted;
  let id = base;
  for (let copy = 2; ids.add(id) !== null; copy++) id = `${base} (${copy})`;
  return id;
}

export function fitText(text: string): { text: string; flag: Problem | null } {
  if (text.length <= LIMITS.textCharacters) return { text, flag: null };
  const reason = `Only the first ${inMegabytes(LIMITS.textCharacters)} of its text were kept. Review the native file for the rest.`;
  return { text: cleanText(text.slice(0, LIMITS.textCharacters)), flag: { code: "text_cut", reason } };
}
