import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { openSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { packagePath } from "@/lib/installation";
import { readMessages } from "@/lib/server/demo/corpus";

/** The corpus three times over, so that starting the command does not decide the figure. */
async function writeRealMail(file: string): Promise<number> {
  const messages: Buffer[] = [];
  for await (const { bytes } of readMessages()) {
    const escaped = bytes
      .toString("latin1")
      .replace(/^From .*\n/, "")
      .replace(/^(>*From )/gm, ">$1");
    messages.push(Buffer.from(`From - Mon May 21 15:48:00 2001\n${escaped}\n\n`, "latin1"));
  }
  await writeFile(file, Array(3).fill(Buffer.concat(messages)));
  return messages.length * 3;
}

/** The CPU seconds of a process and of its parser, which only Linux gives for a process that is not ours. */
function readCpuSeconds(pid: number, seconds: Map<number, number>): void {
  try {
    const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
    seconds.set(pid, (Number(user) + Number(system)) / 100);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
    for (const child of children) readCpuSeconds(Number(child), seconds);
  } catch {
    // It has ended, and its last reading stands.
  }
}

export async function measureRealMail(file: string): Promise<void> {
  const expected = await writeRealMail(file);
  const command = [packagePath("bin/tallymark.js"), "inspect"];
  // The first run builds the command.
  execFileSync(process.execPath, [...command, "--help"]);
  const [startTime, seconds] = [performance.now(), new Map<number, number>()];
  const output = openSync(`${file}.jsonl`, "w");
  const child = spawn(process.execPath, [...command, "--json", file], {
    stdio: ["ignore", output, "ignore"],
  });
  const timer = setInterval(() => readCpuSeconds(child.pid!, seconds), 50);
  await once(child, "exit");
  clearInterval(timer);
  const perSecond = Math.round(expected / ((performance.now() - startTime) / 1000));
  const messages = readFileSync(`${file}.jsonl`, "latin1").split('"isTopLevel":true').length - 1;
  if (messages !== expected) throw new Error(`Read ${messages} of ${expected} messages.`);
  const cpu = [...seconds.values()].reduce((sum, each) => sum + each, 0);
  console.log(
    `mail: ${messages} messages, ${perSecond}/s${cpu ? `, ${Math.round(messages / cpu)} per CPU second` : ""}`,
  );
}
