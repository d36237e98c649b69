import type { Import } from "@/generated/prisma/client";
import type { IntakeOptions } from "@/lib/intake/types";

/** The options say whether an upload is an overlay. Where they are silent, it stays what it was. */
export function chooseKind(
  { kind }: Pick<Import, "kind">,
  given: IntakeOptions,
): Pick<Import, "kind"> & { options: IntakeOptions } {
  const options = kind === "overlay" ? { ...given, overlay: given.overlay ?? {} } : given;
  return { kind: options.overlay ? "overlay" : "documents", options };
}
