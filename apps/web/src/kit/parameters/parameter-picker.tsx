import { formatParameter, type Parameter, type ScalarSchema } from "@hedgerow/parameters";
import { ChevronDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/kit/ui/button";
import { Badge } from "@/kit/ui/feedback";
import { Input } from "@/kit/ui/inputs";
import { Muted, Stack } from "@/kit/ui/layout";
import { Popover } from "@/kit/ui/popover";
import styles from "./form.module.css";

interface PickerProps {
  /** The words on its button. */
  label: string;
  /** From `scalarsOf`, less what does not suit. */
  parameters: Parameter<ScalarSchema>[];
  onPick: (parameter: Parameter<ScalarSchema>) => void;
}

const rank = ({ schema }: Parameter): number => (schema.lever ? 0 : schema.advanced ? 2 : 1);

/** Finds a parameter by its words, levers first. */
export function ParameterPicker({ label, parameters, onPick }: PickerProps): ReactNode {
  const [open, setOpen] = useState(false);
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/);
  const found = parameters
    .filter((parameter) =>
      words.every((word) =>
        `${parameter.label} ${parameter.schema.description}`.toLowerCase().includes(word),
      ),
    )
    .sort((a, b) => rank(a) - rank(b));
  function pick(parameter: Parameter<ScalarSchema>): void {
    onPick(parameter);
    setOpen(false);
    setSearch("");
  }
  return (
    <Popover
      label={label}
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button>
          {label} <ChevronDown />
        </Button>
      }
    >
      <Stack gap={2}>
        <Input
          type="search"
          aria-label="Search the parameters"
          placeholder="Search"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <div className={styles.options}>
          {found.map((parameter) => (
            <button
              key={parameter.path}
              type="button"
              className={styles.option}
              onClick={() => pick(parameter)}
            >
              <span>
                {parameter.label} {parameter.schema.lever && <Badge tone="good">Lever</Badge>}
              </span>
              <span className={styles.unit}>{formatParameter(parameter.schema, parameter.value)}</span>
            </button>
          ))}
        </div>
        {found.length === 0 && <Muted>No parameter has those words.</Muted>}
      </Stack>
    </Popover>
  );
}
