import { StickyNote } from "lucide-react";
import type { ReactNode } from "react";
import { followPath } from "@/parameters/changes";
import { useForm } from "@/parameters/form-state";
import type { Parameter } from "@/parameters/tree";
import { useScenario } from "@/scenarios/scenario";
import { IconButton } from "@/ui/button";
import { Popover } from "@/ui/popover";

/** What stands beside each field in both editors. */
export function FieldSlot({ parameter }: { parameter: Parameter }): ReactNode {
  const { scenario } = useScenario();
  // Notes count list items as the saved version does, which a draft may not.
  const path = followPath(useForm().values, scenario.latest.parameters, parameter.path);
  const note = scenario.notes.find((candidate) => candidate.path === path);
  if (!note) return null;
  const label = `Note on ${parameter.label}`;
  return (
    <Popover
      label={label}
      trigger={
        <IconButton label={label}>
          <StickyNote />
        </IconButton>
      }
    >
      {note.text}
    </Popover>
  );
}
