import type pg from "pg";
import type { FeatureBlock } from "@/generated/prisma/client";
import { copyBytesOut } from "./copy-bytes-out";
import { CopyRows, uuidBytes } from "./copy-rows";

const COLUMNS = ["firstDocumentId", "lastDocumentId", "importId", "version", "bytes"];

export function copyFeatureBlockIn(client: pg.ClientBase, block: FeatureBlock): Promise<void> {
  // prettier-ignore
  return new CopyRows("FeatureBlock", COLUMNS).row()
    .integer(block.firstDocumentId).integer(block.lastDocumentId).bytes(uuidBytes(block.importId))
    .integer(block.version).bytes(block.bytes)
    .copyInto(client);
}

export function copyFeatureBlockOut({
  firstDocumentId,
  version,
}: Pick<FeatureBlock, "firstDocumentId" | "version">): Promise<Buffer | null> {
  return copyBytesOut(
    `SELECT bytes FROM "FeatureBlock" WHERE "firstDocumentId" = ${firstDocumentId} AND version = ${version}`,
  );
}
