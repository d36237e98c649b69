import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

const VARIANTS = {
  primary: "bg-accent text-on-accent border-transparent hover:bg-accent/90",
  secondary: "bg-surface shadow-xs hover:bg-sunken",
  ghost: "text-muted border-transparent hover:bg-sunken hover:text-ink",
  danger: "bg-surface text-danger shadow-xs hover:bg-danger-soft",
};

interface Look {
  variant?: keyof typeof VARIANTS;
  size?: "small" | "medium";
  className?: string;
}

export function buttonClass({ variant = "secondary", size = "medium", className }: Look): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md border font-medium whitespace-nowrap",
    "disabled:pointer-events-none disabled:opacity-50 [&_svg]:size-4",
    size === "small" ? "h-7 px-2.5 text-[13px]" : "h-9 px-3.5",
    VARIANTS[variant],
    className,
  );
}

export function Button({
  variant,
  size,
  className,
  busy = false,
  disabled,
  children,
  ...props
}: Look & ComponentProps<"button"> & { busy?: boolean }): ReactNode {
  return (
    <button
      type="button"
      {...props}
      disabled={disabled || busy}
      className={buttonClass({ variant, size, className })}
    >
      {busy && <LoaderCircle className="animate-spin" aria-hidden />}
      {children}
    </button>
  );
}

export function LinkButton({
  variant,
  size,
  className,
  ...props
}: Look & ComponentProps<typeof Link>): ReactNode {
  return <Link prefetch={false} {...props} className={buttonClass({ variant, size, className })} />;
}

/** A plain link, because the router would fetch the file as if it were a page. */
export function DownloadButton({
  variant,
  size,
  className,
  ...props
}: Look & ComponentProps<"a">): ReactNode {
  return <a download {...props} className={buttonClass({ variant, size, className })} />;
}
