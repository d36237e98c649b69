import { MessageCircleQuestion } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useRef } from "react";
import { TextArea } from "@/components/ui/field";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { formatQuantity } from "@/lib/text/format";
import { CommandButton } from "./command-button";
import { KeyHint } from "./key-hint";
import { type Draft, MAX_NOTE_LENGTH } from "./session/action";
import type { KeyMap } from "./shortcuts";
import { useShortcuts } from "./use-shortcuts";

interface FlagProps {
  label: string;
  shortcut?: string;
  checked: boolean;
  toggle?: () => void;
}

function Flag({ label, shortcut, checked, toggle }: FlagProps): ReactNode {
  return (
    <label className="-mx-2 flex cursor-pointer items-center gap-2.5 rounded-md px-2 py-1.5 hover:bg-sunken">
      <input
        type="checkbox"
        checked={checked}
        disabled={!toggle}
        onChange={() => toggle?.()}
        aria-keyshortcuts={shortcut || undefined}
        className="size-4 shrink-0 accent-accent"
      />
      <span className="min-w-0 flex-1 wrap-anywhere">{label}</span>
      <span className="flex text-muted">
        <KeyHint shortcut={shortcut} />
      </span>
    </label>
  );
}

interface CodingPanelProps {
  count: CountDetail;
  keys: KeyMap;
  draft: Draft;
  /** Absent while no document can be coded. */
  edit?: (change: Partial<Draft>) => void;
  canAsk: boolean;
  ask?: (pressedAt: number) => void;
  /** Hands the keyboard back to the document. */
  onLeave: () => void;
}

/** Tags, the privilege flag and the note. They are saved with the call. */
export function CodingPanel({
  count: { tags, tagThreshold },
  keys,
  draft,
  edit,
  canAsk,
  ask,
  onLeave,
}: CodingPanelProps): ReactNode {
  const note = useRef<HTMLTextAreaElement>(null);
  const ruleId = useId();
  const toggles = tags.map((tag) => {
    const others = draft.tags.filter((other) => other !== tag);
    return edit && (() => edit({ tags: draft.tags.includes(tag) ? others : [...others, tag] }));
  });
  const privileged = edit && (() => edit({ privileged: !draft.privileged }));
  useShortcuts(keys, {
    ...Object.fromEntries(toggles.map((toggle, index) => [`tag${index}`, toggle])),
    privileged,
    note: edit && (() => note.current?.focus()),
  });
  function onNoteKey({ key, ctrlKey, metaKey, nativeEvent }: KeyboardEvent): void {
    if (!nativeEvent.isComposing && (key === "Escape" || (key === "Enter" && (ctrlKey || metaKey))))
      onLeave();
  }

  return (
    <div className="space-y-3 px-5 py-4">
      {tags.length > 0 && (
        <fieldset aria-describedby={ruleId} className="min-w-0 border-b pb-3">
          <legend className="font-medium">Tags</legend>
          <p id={ruleId} className="mb-1 text-[13px] text-muted">
            {tagThreshold !== null && `Relevant with at least ${formatQuantity(tagThreshold, "tag")}.`}
          </p>
          {tags.map((tag, index) => (
            <Flag
              key={tag}
              label={tag}
              shortcut={keys[`tag${index}`]}
              checked={draft.tags.includes(tag)}
              toggle={toggles[index]}
            />
          ))}
        </fieldset>
      )}
      <div className="space-y-1.5">
        <Flag label="Privileged" shortcut={keys.privileged} checked={draft.privileged} toggle={privileged} />
        <div className="group relative">
          {/* Read-only, not disabled: losing the focus in mid-sentence would turn the rest into shortcuts. */}
          <TextArea
            ref={note}
            label="Note"
            hideLabel
            placeholder="Add a note"
            dir="auto"
            rows={2}
            maxLength={MAX_NOTE_LENGTH}
            readOnly={!edit}
            value={draft.note}
            aria-keyshortcuts={keys.note || undefined}
            onChange={(event) => edit?.({ note: event.target.value })}
            onKeyDown={onNoteKey}
            className="[&_textarea]:field-sizing-content [&_textarea]:max-h-48 [&_textarea]:min-h-16 [&_textarea]:resize-none [&_textarea]:pr-11"
          />
          <span className="pointer-events-none absolute top-2 right-2 flex text-muted group-focus-within:hidden">
            <KeyHint shortcut={keys.note} />
          </span>
          <span className="pointer-events-none absolute top-2 right-2 hidden text-muted group-focus-within:flex">
            <KeyHint shortcut="Esc" />
          </span>
        </div>
      </div>
      {canAsk && (
        <CommandButton size="small" shortcut={keys.ask} run={ask}>
          <MessageCircleQuestion className="text-muted" aria-hidden />
          Ask the manager
        </CommandButton>
      )}
    </div>
  );
}
