import type { ComponentProps, ReactNode } from "react";
import type { Team } from "@/kit/session/session";
import { Select } from "@/kit/ui/inputs";

export type Role = Team["role"];

export const ROLES: Record<Role, { label: string; meaning: string }> = {
  OWNER: { label: "Owner", meaning: "an owner, who edits scenarios and manages the members" },
  EDITOR: { label: "Editor", meaning: "an editor, who saves, runs, comments and publishes" },
  VIEWER: { label: "Viewer", meaning: "a viewer, who can read everything" },
};

export function RoleSelect({
  onChoose,
  ...rest
}: ComponentProps<"select"> & { onChoose: (role: Role) => void }): ReactNode {
  return (
    <Select {...rest} onChange={(event) => onChoose(event.target.value as Role)}>
      {Object.entries(ROLES).map(([role, { label }]) => (
        <option key={role} value={role}>
          {label}
        </option>
      ))}
    </Select>
  );
}
