import type { ComponentProps, ReactNode } from "react";
import { TextField } from "@/components/ui/field";
import { OVERLAY_LIMITS } from "@/lib/intake/overlay/types";

type NameFieldProps = Omit<ComponentProps<typeof TextField>, "name"> & {
  name: string;
  onName: (name: string) => void;
};

/** Tells of a new name when the user has finished typing it, since each one costs a preview. */
export function NameField({ name, onName, ...field }: NameFieldProps): ReactNode {
  function finish(input: HTMLInputElement): void {
    const typed = input.value.trim();
    if (!typed) input.value = name;
    else if (typed !== name) onName(typed);
  }
  return (
    <TextField
      {...field}
      key={name}
      defaultValue={name}
      maxLength={OVERLAY_LIMITS.nameCharacters}
      onBlur={({ currentTarget }) => finish(currentTarget)}
      onKeyDown={({ key, currentTarget }) => key === "Enter" && finish(currentTarget)}
    />
  );
}
