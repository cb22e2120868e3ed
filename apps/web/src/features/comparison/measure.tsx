import { withUnit } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { setParams, useParam } from "@/kit/ui/address";
import { Notice } from "@/kit/ui/feedback";
import { Field, Select } from "@/kit/ui/inputs";
import styles from "./comparison.module.css";
import type { Findings } from "./findings";

type Measure = NonNullable<Findings["measure"]>;

export interface MeasureChoice {
  measure?: string;
  better?: Measure["better"];
}

/** What the address asks the designs to be ranked by, if the model has it. */
export function useMeasure(): MeasureChoice {
  const { metrics } = useScenario().model;
  const [wanted, better] = [useParam("measure"), useParam("better")];
  const measure = metrics.find(({ key }) => key === wanted && key !== "publicCost")?.key;
  if (!measure) return {};
  return { measure, better: better === "less" ? "LESS" : better === "more" ? "MORE" : undefined };
}

/** `usual` are offered first, and then every other figure that money could buy. */
export function MeasurePicker({
  usual,
  shown,
}: {
  usual: Pick<Measure, "key">[];
  shown: Measure;
}): ReactNode {
  const { metrics } = useScenario().model;
  const wanted = useParam("measure");
  const { measure = "uptake", better = shown.better } = useMeasure();
  const isUsual = ({ key }: { key: string }): boolean => usual.some((one) => one.key === key);
  const options = (offered: typeof metrics): ReactNode =>
    offered.map(({ key, label, unit }) => (
      <option key={key} value={key}>
        {withUnit(label, unit)}
      </option>
    ));
  return (
    <>
      <div className={styles.measure}>
        <Field label="Rank by the cost of">
          <Select
            value={measure}
            onChange={({ target: { value } }) =>
              setParams({ measure: value === "uptake" ? null : value, better: null })
            }
          >
            {options(metrics.filter(isUsual))}
            <optgroup label="Other figures">
              {options(metrics.filter((metric) => !isUsual(metric) && metric.key !== "publicCost"))}
            </optgroup>
          </Select>
        </Field>
        {measure !== "uptake" && (
          <Field label="The aim">
            <Select
              value={better}
              onChange={({ target }) => setParams({ better: target.value.toLowerCase() })}
            >
              <option value="MORE">More of it</option>
              <option value="LESS">Less of it</option>
            </Select>
          </Field>
        )}
      </div>
      {wanted && wanted !== measure && (
        <Notice tone="warning">
          The address asks to rank by “{wanted.slice(0, 80)}”, which this model does not offer. The designs
          are ranked by uptake.
        </Notice>
      )}
    </>
  );
}
