const HEADER_BYTES = 8;

/** Lays out a FeatureBlock's bytes. */
export function packFeatureBlock(documentIds: number[], features: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(features.reduce((sum, { length }) => sum + HEADER_BYTES + length, 0));
  const view = new DataView(bytes.buffer);
  let offset = 0;
  features.forEach((each, index) => {
    view.setInt32(offset, documentIds[index], true);
    view.setInt32(offset + 4, each.length, true);
    bytes.set(each, offset + HEADER_BYTES);
    offset += HEADER_BYTES + each.length;
  });
  return bytes;
}

/** The features are views of `bytes`, not copies. */
export function* unpackFeatureBlock(
  bytes: Uint8Array,
): Generator<[documentId: number, features: Uint8Array]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let offset = 0; offset < bytes.length;) {
    const length = view.getInt32(offset + 4, true);
    yield [
      view.getInt32(offset, true),
      new Uint8Array(bytes.buffer, bytes.byteOffset + offset + HEADER_BYTES, length),
    ];
    offset += HEADER_BYTES + length;
  }
}
