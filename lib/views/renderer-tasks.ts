import type { View } from "./types";

export interface DrawnPage {
  mediaType: string;
  bytes: Uint8Array;
}

/** As JSON, which the web process passes on without the cost of reading it. */
export interface MadeView {
  kind: View["kind"];
  json: Uint8Array;
}

/** The work that is done in a renderer's process. A task answers null when the process does not hold the file. */
export interface RendererTasks {
  /** A file arrives a chunk at a time, so that the web process never has the whole of it. */
  receive(input: { offset: number; bytes: Uint8Array }): Promise<void>;
  hold(input: { fileId: string; size: number }): Promise<void>;
  makeView(input: { fileId: string; name: string }): Promise<MadeView | null>;
  drawPage(input: { fileId: string; frame: number; width: number }): Promise<DrawnPage | null>;
}
