import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { IntakeOptions, UploadPreview } from "@/lib/intake/types";
import { formatQuantity } from "@/lib/text/format";

interface OverlayOfferProps {
  offer: NonNullable<UploadPreview["overlayOffer"]>;
  onChoose: (overlay: IntakeOptions["overlay"]) => void;
}

export function OverlayOffer({ offer: { rows, known, mustChoose }, onChoose }: OverlayOfferProps): ReactNode {
  const actions = (
    <>
      {mustChoose && <Button onClick={() => onChoose(false)}>No, these are documents</Button>}
      <Button variant="primary" onClick={() => onChoose({})}>
        Use as an overlay
      </Button>
    </>
  );
  return (
    <Notice tone="warn" action={actions}>
      <p className="font-semibold">This looks like an overlay.</p>
      <p>
        It has no text, and it names {formatQuantity(known, "document")} of this matter in its first{" "}
        {formatQuantity(rows, "row")}. An overlay adds its values to those documents.
      </p>
    </Notice>
  );
}
