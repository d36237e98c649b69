import type { Task, TaskList } from "graphile-worker";
import { findModules } from "@/lib/installation";

/** Each lane is a process of its own, so that a long import never holds up the design of a round. */
export const LANES = ["counts", "imports"] as const;
export type Lane = (typeof LANES)[number];

function laneOf(task: string): Lane {
  return task.includes("import") ? "imports" : "counts";
}

/** The tasks in lib/jobs/tasks, by file name: those of one lane, or all. */
export async function loadTasks(lane?: Lane): Promise<TaskList> {
  const tasks: TaskList = {};
  for (const [name, load] of findModules<{ default: Task }>("tasks")) {
    if (!lane || laneOf(name) === lane) tasks[name] = (await load()).default;
  }
  return tasks;
}
