import manifest from "@/package.json";

export const SOFTWARE_VERSION: string = manifest.version;
