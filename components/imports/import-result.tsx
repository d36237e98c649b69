import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { ImportView } from "@/lib/server/imports/get-import";
import { formatQuantity } from "@/lib/text/format";
import { ImportTally } from "./import-tally";

function explain({ itemsRead, repeats, refused }: ImportView): string | undefined {
  if (itemsRead === 0)
    return "No documents were found in these files. Check any exceptions below, and upload the right ones.";
  if (repeats === itemsRead) return "The matter already held every one of these documents.";
  if (refused === 0) return undefined;
  return `${formatQuantity(refused, "item was", "items were")} refused, for the reasons below. Mend the files and upload them again: no id is added twice.`;
}

export function ImportResult({ view }: { view: ImportView }): ReactNode {
  const added = view.loaded + view.duplicates - view.repeats;
  const matter = `/matters/${view.matterId}`;
  return (
    <Card
      title={
        added > 0
          ? `${formatQuantity(added, "document")} added to the matter`
          : "Nothing was added to the matter"
      }
      description={explain(view)}
      actions={
        added > 0 && (
          <>
            <LinkButton href={`${matter}/documents?import=${view.id}`}>Browse documents</LinkButton>
            <LinkButton href={`${matter}/counts/new`} variant="primary">
              Start a count
            </LinkButton>
          </>
        )
      }
    >
      <ImportTally view={view} />
    </Card>
  );
}
