/** The reviews to validate: those of the corpora's folder, and simulated ones made here. */
import { readdirSync } from "node:fs";
import path from "node:path";

import { createRandom, deriveSeed, shuffle } from "@/lib/sampling/random";
import { rankByScore } from "@/lib/sampling/rank-by-score";
import { createGuidedScorer } from "@/lib/scoring/guided-scorer";
import { type LabelledCollection, readLabelled } from "@/lib/simulation/read-labelled";
import { ID_FIELD } from "@/lib/simulation/validation/flags";
import { readProduced } from "@/lib/simulation/validation/read-produced";

import type { Task } from "../accuracy/tasks";

export interface LoadedReview {
  source: LabelledCollection;
  relevant: boolean[];
  piles: Uint8Array;
}

export interface Review {
  name: string;
  load: () => Promise<LoadedReview>;
}

/** A review ranks the documents and produces those above a cutoff. */
export interface Recipe {
  /** The random documents whose labels train its ranking. With none, the question's words alone do. */
  training: number;
  recall: number;
  /** Leaves out random relevant labels until this share of the collection is relevant. */
  prevalence?: number;
  /** Produces the other labelled documents too, and makes random withheld ones this share of all the relevant. */
  pocket?: number;
  /** Withholds for three reasons: a random twentieth is never reviewed, and the lower half is culled. */
  reasons?: boolean;
}

const SEED = deriveSeed("validation", "reviews");
const collections = new Map<string, LabelledCollection>();

async function loadLabels(
  folder: string,
  collection: string,
  label: string,
): Promise<Omit<LoadedReview, "piles">> {
  const source =
    collections.get(collection) ??
    (await readLabelled(path.join(folder, `${collection}.jsonl.gz`), [ID_FIELD]));
  collections.set(collection, source);
  return { source, relevant: source.labels.map((labels) => labels.includes(label)) };
}

/** Each file is named COLLECTION.LABEL.NAME.txt. */
export function listGivenReviews(folder: string): Review[] {
  const files = readdirSync(path.join(folder, "reviews")).filter((file) => file.endsWith(".txt"));
  return files.sort().map((file) => {
    const [collection, label, maker] = file.split(".");
    return {
      name: maker === "simulated" ? label : maker,
      async load(): Promise<LoadedReview> {
        const labelled = await loadLabels(folder, collection, label);
        const ids = await labelled.source.readField(ID_FIELD);
        return { ...labelled, piles: (await readProduced(path.join(folder, "reviews", file), ids)).piles };
      },
    };
  });
}

export function makeReview(folder: string, task: Task, recipe: Recipe): Review {
  return {
    name: task.label,
    load: async () =>
      followRecipe(await loadLabels(folder, task.collection, task.label), task.question, recipe),
  };
}

function followRecipe(
  { source, relevant }: Omit<LoadedReview, "piles">,
  question: string,
  recipe: Recipe,
): LoadedReview {
  const { size } = source;
  const shuffled = (name: string): number[] => shuffle([...relevant.keys()], createRandom(SEED, name));
  const labelled = shuffled("thinning").filter((index) => relevant[index]);
  for (const index of labelled.splice(Math.round(size * (recipe.prevalence ?? 1)))) relevant[index] = false;

  const examples = shuffled("training")
    .slice(0, recipe.training)
    .map((index) => ({ index, relevant: relevant[index] }));
  const scored = createGuidedScorer({ corpus: source.readCorpus(), settings: {}, question })(examples, SEED);
  if (!scored) throw new Error(`The question "${question}" ranks nothing.`);
  const order = [...rankByScore({ scores: scored.scores, seed: SEED })].reverse();

  const piles = new Uint8Array(size).fill(1);
  let wanted = Math.round(recipe.recall * labelled.length);
  for (let rank = 0; wanted > 0; rank++) {
    piles[order[rank]] = 0;
    wanted -= Number(relevant[order[rank]]);
  }
  if (recipe.reasons) {
    for (const index of order.slice(size / 2)) piles[index] &&= 2;
    for (const index of shuffled("unreviewed").slice(0, size / 20)) piles[index] = 3;
  }
  const { pocket = 0 } = recipe;
  for (const index of pocket > 0 ? labelled : []) piles[index] = 0;
  const candidates = shuffled("pocket").filter((index) => piles[index] !== 0 && !relevant[index]);
  for (const index of candidates.slice(0, (labelled.length * pocket) / (1 - pocket))) relevant[index] = true;
  return { source, relevant, piles };
}
