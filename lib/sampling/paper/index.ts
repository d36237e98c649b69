/** Version 1 of the methods of *Learning to Sample*. docs/paper-methods.md defines them. */
import { stratifyByScore } from "./lss";
import { weighByScore } from "./lws";
import { stratifyByGroup } from "./metadata-strata";
import { createPhasedDesign } from "./phased-design";
import { classify, createQuantifier, valueAdjusted, valueAsCalled } from "./quantifiers";
import { DEFAULT_SHARES } from "./schedule";

export const lss = createPhasedDesign(DEFAULT_SHARES.lss, stratifyByScore);
export const ssp = createPhasedDesign(DEFAULT_SHARES.ssp, stratifyByGroup);
export const ssn = createPhasedDesign(DEFAULT_SHARES.ssn, stratifyByGroup);
export const lws = createPhasedDesign(DEFAULT_SHARES.lws, weighByScore);
export const qlsc = createPhasedDesign(DEFAULT_SHARES.qlsc, classify);
export const qlcc = createQuantifier(valueAsCalled);
export const qlac = createQuantifier(valueAdjusted);
