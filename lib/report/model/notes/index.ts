import type { Study } from "../study";
import { noteCalls } from "./calls";
import { noteChecks } from "./checks";
import { noteCourse } from "./course";
import type { Note } from "./note";
import { noteOtherCounts } from "./other-counts";
import { noteScope } from "./scope";

/** The report and the verifier say these in the same words. None names a person, so both editions have them all. */
export function listNotes(study: Study): Note[] {
  return [noteCalls, noteScope, noteChecks, noteCourse, noteOtherCounts].flatMap((list) => list(study));
}
