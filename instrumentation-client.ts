// Zod probes for `eval`, which the content security policy reports as a violation. This is
// `z.config({ jitless: true })`, without putting Zod on every page.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
