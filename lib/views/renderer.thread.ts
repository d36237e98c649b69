// The entry of the process that draws files for the viewer. See lib/server/views/renderers.ts.
import { serveTasks } from "@/lib/intake/files/serve-tasks";
import { VIEW_LIMITS } from "./limits";
import { makeView } from "./make-view";
import { drawPage } from "./pictures";
import type { RendererTasks } from "./renderer-tasks";

/** The files last used, so that a TIFF of 500 pages is not sent again for each. The newest comes last. */
const held = new Map<string, Buffer>();
const HELD_BYTES = VIEW_LIMITS.fileBytes / 4;
let arriving: Uint8Array[] = [];

function take(fileId: string): Buffer | undefined {
  const bytes = held.get(fileId);
  held.delete(fileId);
  if (bytes) held.set(fileId, bytes);
  return bytes;
}

serveTasks<RendererTasks>({
  async receive({ offset, bytes }) {
    if (offset === 0) arriving = [];
    arriving.push(bytes);
  },
  async hold({ fileId, size }) {
    const bytes = Buffer.concat(arriving.splice(0));
    // A process that was started part-way has only the end of the file.
    if (bytes.length !== size) return;
    let total = [...held.values()].reduce((sum, { length }) => sum + length, size);
    for (const [other, { length }] of held) {
      if (total <= HELD_BYTES && held.size < 100) break;
      held.delete(other);
      total -= length;
    }
    held.set(fileId, bytes);
  },
  async makeView({ fileId, name }) {
    const bytes = take(fileId);
    if (!bytes) return null;
    const view = await makeView(name, bytes);
    return { kind: view.kind, json: Buffer.from(JSON.stringify(view)) };
  },
  async drawPage({ fileId, frame, width }) {
    const bytes = take(fileId);
    return bytes ? drawPage(bytes, frame, width) : null;
  },
});
