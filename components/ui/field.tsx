"use client";

import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import { type ComponentProps, type ReactNode, useId } from "react";

const CONTROL =
  "bg-surface border-line-strong/60 placeholder:text-muted w-full rounded-md border px-2.5 focus-visible:outline-offset-0 disabled:opacity-60";

interface Labelled {
  label: string;
  hint?: ReactNode;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  /** Of the whole field. */
  className?: string;
}

function Field({
  label,
  hint,
  hideLabel,
  className,
  control,
}: Labelled & { control: (ids: { id: string; "aria-describedby"?: string }) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className={className}>
      <label htmlFor={id} className={hideLabel ? "sr-only" : "mb-1.5 block font-medium"}>
        {label}
      </label>
      {control({ id, "aria-describedby": hint ? `${id}-hint` : undefined })}
      {hint && (
        <p id={`${id}-hint`} className="mt-1.5 text-[13px] text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export function TextField({
  label,
  hint,
  hideLabel,
  className,
  ...props
}: Labelled & ComponentProps<"input">): ReactNode {
  return (
    <Field
      {...{ label, hint, hideLabel, className }}
      control={(ids) => <input {...ids} {...props} className={clsx(CONTROL, "h-9 read-only:bg-sunken")} />}
    />
  );
}

export function TextArea({
  label,
  hint,
  hideLabel,
  className,
  ...props
}: Labelled & ComponentProps<"textarea">): ReactNode {
  return (
    <Field
      {...{ label, hint, hideLabel, className }}
      control={(ids) => <textarea rows={3} {...ids} {...props} className={clsx(CONTROL, "block py-2")} />}
    />
  );
}

export function SelectField({
  label,
  hint,
  hideLabel,
  className,
  ...props
}: Labelled & ComponentProps<"select">): ReactNode {
  return (
    <Field
      {...{ label, hint, hideLabel, className }}
      control={(ids) => (
        <div className="relative">
          <select {...ids} {...props} className={clsx(CONTROL, "h-9 appearance-none truncate pr-8")} />
          <ChevronDown
            className="pointer-events-none absolute top-2.5 right-2.5 size-4 text-muted"
            aria-hidden
          />
        </div>
      )}
    />
  );
}

/** A checkbox, or with `type="radio"` one of several choices. */
export function Choice({
  label,
  hint,
  className,
  ...props
}: { label: ReactNode; hint?: ReactNode } & ComponentProps<"input">): ReactNode {
  const id = useId();
  return (
    <div className={clsx("flex gap-2.5", className)}>
      <input
        id={id}
        type="checkbox"
        aria-describedby={hint ? `${id}-hint` : undefined}
        {...props}
        className="mt-0.5 size-4 shrink-0 accent-accent"
      />
      <div className="min-w-0">
        <label htmlFor={id} className={clsx("block", hint && "font-medium")}>
          {label}
        </label>
        {hint && (
          <p id={`${id}-hint`} className="text-[13px] text-muted">
            {hint}
          </p>
        )}
      </div>
    </div>
  );
}
