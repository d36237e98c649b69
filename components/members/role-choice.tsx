import type { ReactNode } from "react";
import { Choice } from "@/components/ui/field";
import type { Role } from "@/lib/server/matters/permissions";
import { ROLE_WORDS } from "@/lib/text/roles";

export function RoleChoice({ initial }: { initial: Role }): ReactNode {
  return (
    <fieldset className="space-y-2.5">
      <legend className="font-medium">Role</legend>
      {Object.entries(ROLE_WORDS).map(([role, { name, does }]) => (
        <Choice
          key={role}
          type="radio"
          name="role"
          value={role}
          label={name}
          hint={does}
          defaultChecked={role === initial}
        />
      ))}
    </fieldset>
  );
}
