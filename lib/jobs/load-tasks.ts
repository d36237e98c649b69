import type { TaskList } from "graphile-worker";
import { findModules } from "@/lib/installation";
import type { Lane, Task } from "./define-task";

/** The tasks in lib/jobs/tasks, by file name: those of one lane, or all. */
export async function loadTasks(lane?: Lane): Promise<TaskList> {
  const tasks: TaskList = {};
  for (const [name, load] of findModules<{ default: Task }>("tasks")) {
    const task = (await load()).default;
    if (!lane || task.lane === lane) tasks[name] = task.run;
  }
  return tasks;
}
