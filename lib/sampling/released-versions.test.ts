/**
 * A bundle must verify for ever, so a released version's features, scores, strata, draws and result never
 * change. If this test fails, do not update it: keep the old behaviour and add a version.
 */
import { hash } from "node:crypto";

import { expect, it } from "vitest";

import { extractFeatures } from "@/lib/scoring";
import { buildPopulation } from "@/lib/scoring/build-population";
import { runCount } from "@/lib/simulation/run-count";
import { buildCorpus, generateTexts, spell } from "@/test/builders/text-population";

import { createPlan } from "./methods";
import { deriveSeed } from "./random";
import { METHOD_NAMES } from "./settings";

const { texts, labels } = generateTexts({ size: 1500, prevalence: 0.15 });
const fingerprint = (value: unknown) => hash("sha256", JSON.stringify(value)).slice(0, 16);
const FIELDS: Record<string, (string | null)[]> = {
  group: texts.map((text) => String(Number(text.includes(spell(0))) + Number(text.includes(spell(1))))),
  coded: labels.map((relevant, index) => (index < 60 ? String(relevant) : null)),
  score: labels.map((relevant, index) => String((index % 7) + 3 * Number(relevant))),
};
const HINTS = {
  searchTerms: [spell(0), spell(1)],
  earlierCoding: { field: "coded", relevant: ["true"], notRelevant: ["false"] },
  scoreField: "score",
};

async function replay(
  method: (typeof METHOD_NAMES)[number],
  version: number,
  { settings = {}, hints = {}, documents = texts } = {},
) {
  const plan = createPlan({ method, version, budget: 300, confidence: 0.95, settings });
  const { state, estimate } = runCount({
    plan,
    population: await buildPopulation({
      plan,
      groupBy: "group",
      hints,
      question: `Does it discuss ${spell(2)} ${spell(3)}, other than ${spell(20)}?`,
      instructions: `Include ${spell(4)}. ${spell(21)} is not relevant.`,
      source: {
        size: texts.length,
        readCorpus: () => buildCorpus(documents),
        readField: async (field) => FIELDS[field],
      },
    }),
    predicate: (index) => labels[index],
    seed: deriveSeed("released", "1"),
  });
  const figures = [estimate.estimate, estimate.lower, estimate.upper].map((figure) => figure.toFixed(4));
  const rounds = state.rounds.map(({ strata, draws }) => [
    strata.map(({ size, scoreBand }) => [size, scoreBand?.mean]),
    draws.map(({ index, probability }) => [index, probability]),
  ]);
  return `${fingerprint(rounds)} ${figures.join(" ")}`;
}

it("extracts version 1's features", () => {
  const text = "Re: the 2001 pricing agreements, signed in Zürich for $4,500! 契約を確認 договор";
  const features = extractFeatures({
    text,
    subject: "Prices",
    from: "sender@example.com",
    custodian: "Sales",
  });
  expect(fingerprint([...features])).toMatchInlineSnapshot(`"30303b1700d912c9"`);
});

it("replays version 1 of every method", async () => {
  const replays = await Promise.all(METHOD_NAMES.map(async (method) => [method, await replay(method, 1)]));
  expect({
    ...Object.fromEntries(replays),
    "adaptive, naive Bayes": await replay("adaptive", 1, { settings: { scorer: "naive-bayes" } }),
    "adaptive, hints": await replay("adaptive", 1, { hints: HINTS }),
  }).toMatchInlineSnapshot(`
    {
      "adaptive": "0755f5c247153474 227.9770 203.7507 257.9859",
      "adaptive, hints": "f82b630126231ab0 245.1878 214.7712 280.6012",
      "adaptive, naive Bayes": "9bdbd464ae8b1f84 235.5039 210.6376 269.8209",
      "lss": "1fb8fb57e2f10f3e 255.7645 212.8424 308.1455",
      "lws": "9ef9e6f88011df78 229.4566 199.7952 282.4384",
      "qlac": "d3ca3faf4d632423 212.0605 212.0605 212.0605",
      "qlcc": "d3ca3faf4d632423 191.0000 191.0000 191.0000",
      "qlsc": "4f617d23d6f06c5c 220.6667 172.4246 267.6060",
      "srs": "6ee0c6cd34b86f17 225.0000 174.0000 286.0000",
      "ssn": "653f9a65e1886840 208.0223 166.7293 262.6688",
      "ssp": "0f22ffb84b61b53b 245.2692 201.1126 297.2271",
    }
  `);
});

it("replays version 2 of adaptive and lss", async () => {
  const documents = texts.map((text, index) => (index % 10 === 0 ? "" : text));
  expect({
    adaptive: await replay("adaptive", 2),
    "adaptive, naive Bayes": await replay("adaptive", 2, { settings: { scorer: "naive-bayes" } }),
    "adaptive, hints": await replay("adaptive", 2, { hints: HINTS }),
    "adaptive, some without text": await replay("adaptive", 2, { documents }),
    lss: await replay("lss", 2),
  }).toMatchInlineSnapshot(`
    {
      "adaptive": "e411c6b79b23f2c2 214.3409 196.2671 252.4237",
      "adaptive, hints": "4c9b248d48c3d35a 253.1841 233.2906 293.4292",
      "adaptive, naive Bayes": "b50f6a2b250d963d 251.9586 222.5575 299.6430",
      "adaptive, some without text": "d42be1bfc67b13e2 228.7273 205.8940 267.9632",
      "lss": "21d2082f9587c8de 258.9356 232.6553 300.6242",
    }
  `);
});
