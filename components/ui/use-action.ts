import { type SyntheticEvent, useState } from "react";

export interface Action<Input> {
  run: (input: Input) => void;
  /** A form's onSubmit: runs the action with the named fields' values. */
  submit: (event: SyntheticEvent<HTMLFormElement>) => void;
  busy: boolean;
  error: string | null;
}

/** Something that the user starts and waits for, with its error to show. */
export function useAction<Input = void>(action: (input: Input) => Promise<unknown>): Action<Input> {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string | null>(null);
  function run(input: Input): void {
    setBusy(true);
    setError(null);
    action(input)
      .catch((failure: unknown) => setError(failure instanceof Error ? failure.message : String(failure)))
      .finally(() => setBusy(false));
  }
  function submit(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    run(Object.fromEntries(new FormData(event.currentTarget)) as Input);
  }
  return { run, submit, busy, error };
}
