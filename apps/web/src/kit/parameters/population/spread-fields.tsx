import { isWithin, type Parameter, type Spread, withUnit } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { Check, Field, FieldError, Select } from "@/kit/ui/inputs";
import { Muted, Stack } from "@/kit/ui/layout";
import { NumberInput } from "../controls";
import { useForm } from "../form-state";
import { boundsOf, outlineOf, SHAPES, type Shape, withRelative, withShape } from "./distributions";
import styles from "./population.module.css";
import { SpreadPicture } from "./spread-picture";
import { usePopulation } from "./use-population";

const FIGURES = { low: "Lowest", mode: "Likeliest", high: "Highest", mean: "Mean", sd: "Standard deviation" };
const UNBOUNDED: [number, number] = [-Infinity, Infinity];

/** One spread's shape and figures, beside its picture. `target` is undefined if its path leads nowhere. */
export function SpreadFields({ index, target }: { index: number; target: Parameter | undefined }): ReactNode {
  const { population, change } = usePopulation();
  const path = `population.spread.${index}`;
  const issues = (useForm().issues ?? []).filter((issue) => isWithin(issue.path, path));
  const spread = population.spread[index];
  if (!spread) return null;
  const set = (edited: Spread): void => change?.({ spread: population.spread.with(index, edited) });
  const { relative = false } = spread;
  const unit = relative ? "factor" : (target?.unit ?? "");
  const present = typeof target?.value === "number" ? target.value : undefined;
  const figures = Object.entries(FIGURES).flatMap(([name, label]) =>
    name in spread ? { name, label, value: Reflect.get(spread, name) as number | string } : [],
  );
  const bounds = !relative && target?.schema.control === "number" ? boundsOf(target.schema) : UNBOUNDED;
  const outline = figures.every(({ value }) => typeof value === "number") && outlineOf(spread, bounds);
  return (
    <div className={styles.spread} data-path={path}>
      <Stack gap={2}>
        <Field label="Distribution">
          <Select
            disabled={!change}
            value={spread.distribution}
            onChange={(event) => set(withShape(spread, event.target.value as Shape))}
          >
            {Object.entries(SHAPES).map(([shape, label]) => (
              <option key={shape} value={shape}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
        <div className={styles.figures}>
          {figures.map(({ name, label, value }) => (
            <div key={name} data-path={`${path}.${name}`}>
              <Field
                label={withUnit(label, unit)}
                error={issues.find((issue) => issue.path === `${path}.${name}`)?.message}
              >
                <NumberInput
                  disabled={!change}
                  unit={unit}
                  value={value}
                  onChange={(typed) => set({ ...spread, [name]: typed })}
                />
              </Field>
            </div>
          ))}
        </div>
        <Check
          label="As a factor on each row's own value"
          disabled={!change}
          checked={relative}
          onChange={({ target: { checked } }) => set(withRelative(spread, checked, present ?? 1))}
        />
        <FieldError>
          {issues
            .filter((issue) => !figures.some(({ name }) => issue.path === `${path}.${name}`))
            .map(({ message }) => message)
            .join(" ")}
        </FieldError>
      </Stack>
      {outline ? (
        <SpreadPicture
          outline={outline}
          label={`${relative ? "Factor on " : ""}${target?.label ?? spread.path}`}
          unit={unit}
          present={relative ? 1 : present}
        />
      ) : (
        <Muted small>There is no picture while these figures give no range of allowed values.</Muted>
      )}
    </div>
  );
}
