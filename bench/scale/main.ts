import os from "node:os";
import { Command, InvalidArgumentError } from "commander";
import { disconnect } from "@/lib/server/db/pools";
import { formatBytes } from "@/lib/text/format";
import { TallymarkProcess } from "@/test/tallymark-process";
import { measureScoring } from "./measure-scoring";
import { logged, measureSize, type SizeFigures } from "./measure-size";
import { readPassages } from "./passages";
import { describeFigures } from "./table";

const SMALLEST_SIZE = 5000;

function parseSizes(value: string): number[] {
  const sizes = value.split(",").map(Number);
  if (sizes.every((size) => Number.isInteger(size) && size >= SMALLEST_SIZE))
    return sizes.sort((a, b) => a - b);
  throw new InvalidArgumentError(`Give whole numbers of at least ${SMALLEST_SIZE}, such as 20000,200000.`);
}

async function run(corpora: string, { sizes }: { sizes: number[] }): Promise<void> {
  const load = os.loadavg()[0].toFixed(1);
  const passages = await readPassages(corpora);
  const server = new TallymarkProcess({ echo: true });
  // Ctrl-C reaches the server too, and the step in progress then fails and clears up.
  process.once("SIGINT", () => console.error("Stopping."));
  const runs: SizeFigures[] = [];
  try {
    await server.start();
    process.env.DATABASE_URL = server.databaseUrl;
    for (const size of sizes) runs.push(await measureSize(server, passages, size));
    await disconnect();
  } finally {
    await server.dispose();
  }
  const scoring = await logged("Scoring", measureScoring(passages, sizes[sizes.length - 1]));
  const machine = `${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${formatBytes(os.totalmem())} of memory`;
  console.log(`${machine}, Node ${process.versions.node}; load average ${load} at the start.\n`);
  console.log(describeFigures(runs, scoring));
}

await new Command("npm run bench -- scale")
  .description(
    "Measure the running product on large collections, and print the figures as Markdown. Linux only.",
  )
  .argument("<corpora>", "the folder of the labelled collections")
  .option("--sizes <list>", "the collections' sizes", parseSizes, [100_000, 1_000_000])
  .action(run)
  .parseAsync();
