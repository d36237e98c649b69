import type { FormEvent, KeyboardEvent, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextArea } from "@/components/ui/field";
import { MAX_NOTE_LENGTH } from "./session/action";

interface AskDialogProps {
  /** The question is the document's note, so that closing the dialog loses nothing. */
  note: string;
  onNote: (note: string) => void;
  onAsk: (pressedAt: number) => void;
  onClose: () => void;
}

export function AskDialog({ note, onNote, onAsk, onClose }: AskDialogProps): ReactNode {
  function submit(event: FormEvent): void {
    event.preventDefault();
    onAsk(event.timeStamp);
    onClose();
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter" && !event.shiftKey && !event.nativeEvent.isComposing) submit(event);
  }
  return (
    <Dialog
      title="Ask the manager"
      description="The document moves to the case manager's queue. They decide it, and you are shown their answer."
      onClose={onClose}
    >
      <form onSubmit={submit}>
        <TextArea
          label="Your question"
          hint="Enter sends it. Shift and Enter starts a new line."
          dir="auto"
          maxLength={MAX_NOTE_LENGTH}
          value={note}
          onChange={(event) => onNote(event.target.value)}
          onKeyDown={onKeyDown}
        />
        <div className="mt-5 flex justify-end gap-2">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Send to the manager
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
