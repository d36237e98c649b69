import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { KeyHint } from "./key-hint";

interface CommandButtonProps extends Omit<ComponentProps<typeof Button>, "onClick"> {
  shortcut?: string;
  /** For a button that shows only an icon: its name. Its key then moves into the tooltip. */
  label?: string;
  /** Without it the button is dimmed, but keeps the focus, so that a keyboard does not lose its place. */
  run?: (pressedAt: number) => void;
}

export function CommandButton({
  shortcut,
  label,
  run,
  className,
  children,
  ...props
}: CommandButtonProps): ReactNode {
  return (
    <Button
      {...props}
      aria-label={label}
      title={label && (shortcut ? `${label} (${shortcut.toUpperCase()})` : label)}
      aria-keyshortcuts={shortcut || undefined}
      aria-disabled={!run}
      className={`aria-disabled:pointer-events-none aria-disabled:opacity-45 ${label ? "px-1.5!" : ""} ${className ?? ""}`}
      onClick={(event) => run?.(event.timeStamp)}
    >
      {children}
      {!label && <KeyHint shortcut={shortcut} />}
    </Button>
  );
}
