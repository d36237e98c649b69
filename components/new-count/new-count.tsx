"use client";

import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { makeBlankState, makeCopiedState } from "./form-state";
import { NewCountForm, type NewCountProps } from "./new-count-form";
import { saveDraft, useSavedDraft } from "./saved-draft";

/** Opens the form on its saved draft, on a plan that is copied, or blank. */
export function NewCount(props: NewCountProps): ReactNode {
  const { matterId, team, copied } = props;
  const draftKey = ["new-count", team[0].id, matterId, copied?.countId, copied?.plan.continues].join(":");
  const [isDiscarded, setIsDiscarded] = useState(false);
  const saved = useSavedDraft(draftKey);
  const restored = isDiscarded ? null : saved;
  function discard(): void {
    saveDraft(draftKey, null);
    setIsDiscarded(true);
  }
  const afresh = (
    <Button size="small" onClick={discard}>
      Discard the draft
    </Button>
  );
  return (
    <>
      <Notice className="mb-5" action={restored && afresh}>
        {restored
          ? "This is the draft that you left."
          : copied && (
              <>
                This plan is copied from “<bdi>{copied.title}</bdi>”. The new count draws a sample of its own.
              </>
            )}
      </Notice>
      <NewCountForm
        key={String(restored !== null)}
        {...props}
        draftKey={draftKey}
        start={restored ?? (copied ? makeCopiedState(copied) : makeBlankState(team))}
        isFilled={restored !== null || copied !== null}
      />
    </>
  );
}
