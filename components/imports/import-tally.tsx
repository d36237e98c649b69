import type { ReactNode } from "react";
import { Stat, Stats } from "@/components/ui/stat";
import type { ImportView } from "@/lib/server/imports/get-import";
import { formatInteger } from "@/lib/text/format";

function describeDuplicates({ duplicates, repeats }: ImportView): string | undefined {
  const parts = [
    duplicates > repeats && `${formatInteger(duplicates - repeats)} kept as copies`,
    repeats > 0 && `${formatInteger(repeats)} already in the matter`,
  ];
  return parts.filter(Boolean).join(", ") || undefined;
}

export function ImportTally({ view }: { view: ImportView }): ReactNode {
  return (
    <Stats>
      <Stat label="Items read" value={formatInteger(view.itemsRead)} detail="loaded + duplicates + refused" />
      <Stat label="Loaded" value={formatInteger(view.loaded)} />
      <Stat label="Duplicates" value={formatInteger(view.duplicates)} detail={describeDuplicates(view)} />
      <Stat
        label="Refused"
        value={formatInteger(view.refused)}
        detail={view.refused > 0 && "left out of the matter"}
      />
    </Stats>
  );
}
