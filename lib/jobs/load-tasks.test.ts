import { expect, test } from "vitest";
import { findModules } from "@/lib/installation";
import { LANES } from "./define-task";
import { loadTasks } from "./load-tasks";

test("every task runs in one lane, and no import in that of the rounds", async () => {
  const [counts, imports, ocr] = await Promise.all(
    LANES.map(async (lane) => Object.keys(await loadTasks(lane))),
  );
  expect([...counts, ...imports, ...ocr].sort()).toEqual([...findModules("tasks").keys()].sort());
  expect(counts).toContain("draw-round");
  expect(imports).toEqual(expect.arrayContaining(["import-demo", "load-import", "preview-import"]));
});
