/**
 * Raised whenever a release reads some file into other documents, ids or text than the release before it.
 * Each import records it. Release 0.2.0 recorded none, and had version 1.
 */
export const READERS_VERSION = 2;
