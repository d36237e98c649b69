import type { HintSources } from "@/lib/scoring/hint-sources";
import type { Transaction } from "@/lib/server/db/client";

export function packDocumentIds(documentIds: ArrayLike<number>): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(documentIds.length * 4));
  for (let index = 0; index < documentIds.length; index++) view.setInt32(index * 4, documentIds[index], true);
  return new Uint8Array(view.buffer);
}

/** The frozen population's document ids, ascending; a document's place here is its index in the designs. */
export async function loadPopulationIds(tx: Transaction, countId: string): Promise<Int32Array> {
  const { documentIds: bytes } = await tx.countPopulation.findUniqueOrThrow({
    where: { countId },
    select: { documentIds: true },
  });
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return new Int32Array(bytes.length / 4).map((_, index) => view.getInt32(index * 4, true));
}

export async function loadHintSources(tx: Transaction, countId: string): Promise<HintSources> {
  const { hints } = await tx.countPopulation.findUniqueOrThrow({
    where: { countId },
    select: { hints: true },
  });
  return hints as HintSources;
}
