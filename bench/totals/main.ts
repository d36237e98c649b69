/** How often the interval of a combined total holds the truth, on made-up volumes with simulated reviewers. */
import { Command } from "commander";
import { formatPercent } from "@/lib/text/format";
import { simulateVolumes, type Volume } from "@/test/builders/volumes";

const { runs } = new Command("npm run bench -- totals")
  .option("--runs <number>", "runs of each chain of counts", Number, 1000)
  .parse()
  .opts<{ runs: number }>();

const RICH: Volume = { method: "adaptive", size: 3000, prevalence: 0.1, budget: 150 };
const THIN: Volume = { method: "adaptive", size: 2000, prevalence: 0.005, budget: 90, hidden: 0.5 };
const RANDOM: Volume = { method: "srs", size: 2000, prevalence: 0.005, budget: 60 };

const CHAINS: Record<string, Volume[]> = {
  "Two counts, 10% relevant": [RICH, RICH],
  "A large count and a small thin one": [RICH, { ...RANDOM, size: 500, prevalence: 0.01 }],
  "Five counts, 0.5% relevant, half of it unseen by the scorer": Array(5).fill(THIN),
  "Ten random samples, 0.5% relevant": Array(10).fill(RANDOM),
  "Three counts, two with checks": [
    { ...RICH, checks: 50 },
    { ...RANDOM, prevalence: 0.1, checks: 30 },
    THIN,
  ],
};

console.log(
  "| Counts | Coverage | Truth below | Truth above | Bias | Width |\n| --- | --- | --- | --- | --- | --- |",
);
for (const [name, volumes] of Object.entries(CHAINS)) {
  const { coverage, tooHigh, tooLow, bias, width } = simulateVolumes(volumes, runs);
  console.log(
    `| ${[name, ...[coverage, tooHigh, tooLow, bias, width].map((share) => formatPercent(share))].join(" | ")} |`,
  );
}
