import type { StratifierName } from "../settings";
import { stratifyByDirSol } from "./dirsol";
import { stratifyByDynPgm, stratifyByDynPgmP } from "./dynpgm";
import { stratifyByLogBdr, stratifyByTicks } from "./exhaustive";
import { stratifyByFixedHeight, stratifyByFixedWidth } from "./fixed";
import type { Stratifier } from "./problem";

export const STRATIFIERS: Record<StratifierName, Stratifier> = {
  dynpgm: stratifyByDynPgm,
  dynpgmp: stratifyByDynPgmP,
  // Where three strata do not fit, LogBdr finds the one boundary of two.
  dirsol: (problem) =>
    (problem.strata >= 3 ? stratifyByDirSol(problem) : null) ??
    stratifyByLogBdr({ ...problem, strata: Math.min(2, problem.strata) }),
  logbdr: stratifyByLogBdr,
  ticks: stratifyByTicks,
  "fixed-width": stratifyByFixedWidth,
  "fixed-height": stratifyByFixedHeight,
};
