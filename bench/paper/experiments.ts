/** The experiments of *Learning to Sample*, section by section. */
import { groupByGrid } from "@/lib/sampling/paper/group-by-grid";
import { type MethodName, type MethodSettings, STRATIFIER_NAMES } from "@/lib/sampling/settings";

import { type ClassifierName, CLASSIFIERS, createPointScorer } from "./classifiers";
import { type Measurement, measure, rememberScores, type Task, type Variant } from "./measure";
import {
  addGaussianNoise,
  addZipfNoise,
  findThreshold,
  generateNeighbours,
  loadSkyband,
  type PointSet,
} from "./points";
import { loadTextTasks } from "./text";

export interface Experiment {
  title: string;
  /** Panels to a row of its figure. */
  columns: number;
  run: () => Measurement[] | Promise<Measurement[]>;
}

const NOISY_THRESHOLD = 15_000;
const ZIPF_NOISE_SHARE = 0.6;
const GRID_CELLS = 4;

const plain = (method: MethodName): Variant => ({ label: method, method });
const lssWith = (label: string, settings: MethodSettings): Variant => ({ label, method: "lss", settings });
const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** As the paper's experiments ran it. */
const LITERAL_LSS = lssWith("lss, paper's", { unguarded: true, stratifier: "ticks" });
const LEARNERS = [
  plain("qlcc"),
  plain("qlac"),
  plain("qlsc"),
  plain("lws"),
  { label: "lws, paper's", method: "lws", settings: { probabilityFloor: 0.01, interval: "wald" } },
  plain("lss"),
  LITERAL_LSS,
] satisfies Variant[];

function cross(tasks: Task[], variants: Variant[]): Measurement[] {
  return tasks.flatMap((task) => variants.map((variant) => measure(task, variant)));
}

function withGrid(task: Task, { points, places }: PointSet, cells: number): Task {
  const { names, membership } = groupByGrid(points, cells);
  const groups = { names, membership: Uint8Array.from(places, (place) => membership[place]) };
  return { ...task, population: { ...task.population, groups } };
}

function toTask(
  name: string,
  set: PointSet,
  threshold: number,
  classifier: ClassifierName = "random forest",
): Task {
  const population = { size: set.places.length, scorer: rememberScores(createPointScorer(set, classifier)) };
  return withGrid(
    { name, population, predicate: (index) => set.counts[set.places[index]] < threshold },
    set,
    GRID_CELLS,
  );
}

export function listExperiments(corpora: string): Record<string, Experiment> {
  const skyband = loadSkyband(corpora);
  const scenarios = [
    { name: "Skyband", set: skyband, shares: [0.01, 0.1, 0.5] },
    { name: "Neighbours", set: generateNeighbours(), shares: [0.02, 0.1, 0.4] },
  ];
  const cases = scenarios.flatMap(({ name, set, shares }) =>
    shares.map((share) => {
      const threshold = findThreshold(set, share);
      return { set, share, threshold, task: toTask(`${name}, ${percent(share)} relevant`, set, threshold) };
    }),
  );
  // The closer looks keep to the middle result size.
  const middle = cases.filter(({ share }) => share === 0.1);
  const onMiddle = (variants: Variant[]): Measurement[] =>
    cross(
      middle.map(({ task }) => task),
      variants,
    );
  const underNoise = (sets: [string, PointSet][]): Measurement[] =>
    sets.flatMap(([name, set]) =>
      cross([toTask(name, set, NOISY_THRESHOLD)], [plain("qlsc"), plain("lss"), LITERAL_LSS]),
    );

  return {
    methods: {
      title: "Every method, by result size",
      columns: 3,
      run: () =>
        cross(
          cases.map(({ task }) => task),
          [plain("srs"), plain("ssp"), plain("ssn"), ...LEARNERS],
        ),
    },
    text: {
      title: "Text",
      columns: 3,
      run: async () => cross(await loadTextTasks(corpora), [plain("srs"), ...LEARNERS]),
    },
    noise: {
      title: "Skyband under noise",
      columns: 3,
      run: () =>
        underNoise([
          ...[0, 0.2, 0.4, 0.6, 0.8, 1].map((share): [string, PointSet] => [
            `Gaussian, α = ${share}`,
            addGaussianNoise(skyband, share),
          ]),
          ...[1, 2, 7].map((exponent): [string, PointSet] => [
            `Zipf, s = ${exponent}`,
            addZipfNoise(skyband, ZIPF_NOISE_SHARE, exponent),
          ]),
        ]),
    },
    stratifiers: {
      title: "lss by stratifier",
      columns: 2,
      run: () =>
        onMiddle(
          STRATIFIER_NAMES.map((stratifier) => {
            // LogBdr takes seconds a design at four strata.
            const strata = stratifier === "dirsol" || stratifier === "logbdr" ? 3 : 4;
            return lssWith(`${stratifier} (${strata})`, { stratifier, strata });
          }),
        ),
    },
    strata: {
      title: "lss and ssp by number of strata",
      columns: 2,
      run: () =>
        middle.flatMap(({ task, set }) => [
          ...cross(
            [task],
            [4, 9, 25].map((strata) => lssWith(`lss, ${strata}`, { strata, minPilotSize: 3 })),
          ),
          ...[4, 9, 25, 49, 100].map((cells) =>
            measure(withGrid(task, set, cells), { label: `ssp, ${cells}`, method: "ssp" }),
          ),
        ]),
    },
    budget: {
      title: "lss by the share spent on learning and design, and by sample size",
      columns: 2,
      run: () =>
        onMiddle([
          ...[0.1, 0.25, 0.5, 0.75].map((share) =>
            lssWith(`learning ${percent(share)}`, { trainingShare: share / 2, pilotShare: share / 2 }),
          ),
          lssWith("uncertainty step", { uncertaintySampling: true }),
          ...[0.01, 0.04].map((sample) => ({ ...plain("lss"), label: `sample ${percent(sample)}`, sample })),
        ]),
    },
    classifiers: {
      title: "lss and lws by classifier",
      columns: 2,
      run: () =>
        middle.flatMap(({ task, set, threshold }) =>
          (["lss", "lws"] as const).flatMap((method) =>
            (Object.keys(CLASSIFIERS) as ClassifierName[]).map((name) =>
              measure(name === "random forest" ? task : toTask(task.name, set, threshold, name), {
                label: `${method}, ${name}`,
                method,
              }),
            ),
          ),
        ),
    },
  };
}
