// The entry of the parser process. See sandbox.ts.
import { parseFile } from "./parse-file";
import type { ParserTasks } from "./parsed";
import { serveTasks } from "./serve-tasks";

const store = (): Promise<typeof import("../mail/pst")> => import("../mail/pst");

serveTasks<ParserTasks>({
  parseFile,
  async parseMessages(messages) {
    const { parseEmail } = await import("../mail/parse-email");
    return Promise.all(messages.map((bytes) => parseEmail(bytes)));
  },
  async countPdfPages(bytes) {
    const pdf = await (await import("unpdf")).getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
    const { numPages } = pdf;
    await pdf.destroy();
    return numPages;
  },
  listStore: async ({ path }) => (await store()).listStore(path),
  async readStoreMessage({ path, id }) {
    const { keepBody } = await import("../mail/formatted-body");
    return keepBody(await (await store()).readStoreMessage(path, id));
  },
  closeStore: async () => (await store()).closeStore(),
});
