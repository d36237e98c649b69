import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { PSTFile, type PSTFolder } from "pst-extractor";
import type { DescriptorIndexNode } from "pst-extractor/dist/DescriptorIndexNode.class.js";
import { PSTUtil } from "pst-extractor/dist/PSTUtil.class.js";
import type { Parsed, StoreFolder } from "../files/parsed";
import { InputError } from "../problems";
import { parseStoredMessage, stringOf } from "./pst-message";

const DISPLAY_NAME = 0x3001;
const SYSTEM_FOLDER = /(^|\/)(NON_IPM_SUBTREE|Freebusy Data|Common Views|IPM_VIEWS|IPM_COMMON_VIEWS)(\/|$)/;

interface OpenStore {
  path: string;
  file: PSTFile;
  nodes: Map<number, DescriptorIndexNode>;
}

let current: OpenStore | null = null;

/** The library reads zeros past the end of a file, so a store that was cut short would look merely smaller. */
function checkLength(path: string): void {
  const header = Buffer.alloc(192);
  const file = openSync(path, "r");
  readSync(file, header);
  const { size } = fstatSync(file);
  closeSync(file);
  const stated =
    header.readUInt16LE(10) < 23 ? header.readUInt32LE(168) : Number(header.readBigUInt64LE(184));
  if (size >= stated) return;
  throw new InputError(
    "damaged",
    `The store is cut short: it has ${size} of its ${stated} bytes. Copy or export it again.`,
  );
}

function openStore(path: string): OpenStore {
  if (current?.path === path) return current;
  closeStore();
  checkLength(path);
  const file = new PSTFile(path);
  const all = [...file.getChildDescriptorTree().values()].flat();
  current = { path, file, nodes: new Map(all.map((node) => [node.descriptorIdentifier, node])) };
  return current;
}

export function closeStore(): void {
  current?.file.close();
  current = null;
}

function folderPath({ file, nodes }: OpenStore, id: number): string {
  const names: string[] = [];
  for (
    let node = nodes.get(id);
    node && names.length < 100;
    node = nodes.get(node.parentDescriptorIndexIdentifier)
  ) {
    if (node.parentDescriptorIndexIdentifier === node.descriptorIdentifier) break;
    try {
      names.unshift(stringOf(PSTUtil.detectAndLoadPSTObject(file, node), DISPLAY_NAME));
    } catch {
      names.unshift("(damaged folder)");
    }
  }
  return names.filter(Boolean).join("/");
}

function statedCount({ file, nodes }: OpenStore, folderId: number): number {
  try {
    const folder: PSTFolder = PSTUtil.detectAndLoadPSTObject(file, nodes.get(folderId)!);
    return folder.contentCount;
  } catch {
    // Its path says that the folder is damaged.
    return 0;
  }
}

/** Lists messages from the store's index of nodes: walking its folders would skip damaged ones in silence. */
export function listStore(path: string): StoreFolder[] {
  closeStore();
  const store = openStore(path);
  const tree = store.file.getChildDescriptorTree();
  const isOfType = (type: number) => (id: number) => (id & 0x1f) === type;
  const isFolder = isOfType(PSTUtil.NID_TYPE_NORMAL_FOLDER);
  return [...new Set([...tree.keys(), ...[...store.nodes.keys()].filter(isFolder)])].flatMap((folderId) => {
    const messageIds = (tree.get(folderId) ?? [])
      .map((node) => node.descriptorIdentifier)
      .filter(isOfType(PSTUtil.NID_TYPE_NORMAL_MESSAGE));
    const stated = isFolder(folderId) ? statedCount(store, folderId) : 0;
    if (messageIds.length === 0 && stated === 0) return [];
    const path = folderPath(store, folderId);
    return { path, messageIds, stated, isSystem: SYSTEM_FOLDER.test(path) };
  });
}

export function readStoreMessage(path: string, id: number): Parsed {
  const { file, nodes } = openStore(path);
  const node = nodes.get(id);
  if (!node) throw new Error("the message is not in the store's index");
  return parseStoredMessage(PSTUtil.detectAndLoadPSTObject(file, node));
}
