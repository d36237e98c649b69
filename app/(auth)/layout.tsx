import type { ReactNode } from "react";
import { Logo } from "@/components/shell/logo";

export default function AuthLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto max-w-md px-6 pt-[12vh] pb-16">
      <div className="mb-6 flex justify-center">
        <Logo />
      </div>
      {children}
    </main>
  );
}
