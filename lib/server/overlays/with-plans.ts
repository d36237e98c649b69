import type { OverlayPlan } from "@/lib/intake/overlay/plan-overlay";
import { withOverlayPlans } from "@/lib/intake/overlay/plan-upload";
import { InputError, MachineError } from "@/lib/intake/problems";
import type { ReadControls } from "@/lib/intake/types";
import { listFields } from "@/lib/server/documents/list-fields";
import { AppError } from "@/lib/server/errors/app-error";
import type { OpenedUpload } from "@/lib/server/imports/opened-upload";
import { DocumentFinder } from "./document-finder";

export type UsePlans<Result> = (plans: OverlayPlan[], finder: DocumentFinder) => Promise<Result>;

/** Reads an upload as an overlay of this matter. */
export async function withPlans<Result>(
  matterId: string,
  upload: OpenedUpload & ReadControls & { exactIdsOnly?: boolean },
  work: UsePlans<Result>,
): Promise<Result> {
  const finder = new DocumentFinder(matterId);
  const matter = {
    fieldNames: (await listFields(matterId)).map(({ name }) => name),
    findKnown: (ids: string[]) =>
      finder.findKnown(ids, upload.exactIdsOnly).catch((cause: unknown) => {
        // So that a database that is away does not pass for damage in the file.
        throw new MachineError("The matter's ids could not be read.", { cause });
      }),
  };
  try {
    return await withOverlayPlans({ ...upload, matter }, upload, (plans) => work(plans, finder));
  } catch (error) {
    throw error instanceof InputError ? new AppError("invalid", error.message) : error;
  }
}
