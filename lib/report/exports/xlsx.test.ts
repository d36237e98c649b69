import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { listFiles } from "@/lib/intake/list-files";
import { readUpload } from "@/lib/intake/read-upload";
import { streamXlsx } from "./xlsx";

test("a spreadsheet reader gets every value back as it was", async () => {
  const notes = ["=1+1", "<b>&amp;</b>", "שלום 契約 👍", "two\nlines", "_x0041_", "bell\u0007here"];
  const rows = notes.map((note, at) => [`0012${at}`, "Some text", note, -0.02]);
  const folder = await mkdtemp(path.join(tmpdir(), "tallymark-xlsx-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = path.join(folder, "book.xlsx");
  await writeFile(
    file,
    streamXlsx([{ name: "Sheet", header: ["id", "text", "remark", "shift"], rows, widths: {} }]),
  );

  const read = [];
  for await (const item of readUpload(await listFiles(file))) {
    if (item.type === "document")
      read.push([item.document.id, item.document.metadata.remark, item.document.metadata.shift]);
  }
  expect(read).toEqual(rows.map(([id, , note]) => [id, note, "-0.02"]));
});
