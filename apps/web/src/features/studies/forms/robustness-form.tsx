import { countOf, type Json } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { worthScale } from "@/features/robustness/robustness";
import { useScenario, variantHref } from "@/features/scenarios/scenario";
import { DesignName } from "@/kit/charts/swatch";
import { ParameterPicker } from "@/kit/parameters/parameter-picker";
import { Notice } from "@/kit/ui/feedback";
import { Check, Field, Select } from "@/kit/ui/inputs";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { MetricSelect } from "../metric-select";
import type { StudyRequest } from "../start";
import styles from "../studies.module.css";
import { IssueAt, NumberField } from "./fields";
import { type Ground, isNumber, usualAssumptions, withVariables } from "./ground";
import { offeredRange, RangeFields, readRange } from "./range-fields";
import type { Reader } from "./reader";
import { StudyForm } from "./study-form";
import { useStudyDraft } from "./use-study-draft";

const MOST_VARIANTS = 8;
const FUTURES = [16, 32, 64, 128, 256, 512, 1024, 2048, 4096];

interface DesignChoiceProps {
  variants: Ground["variants"];
  chosen: string[];
  onChange: (ids: string[]) => void;
}

function DesignChoice({ variants, chosen, onChange }: DesignChoiceProps): ReactNode {
  const { scenario } = useScenario();
  if (variants.length === 0)
    return (
      <Notice>
        This scenario has no variant, so the study can only show which assumptions move the baseline.{" "}
        <Link href={variantHref(scenario.id)}>Add a design</Link> to find out which holds up.
      </Notice>
    );
  return (
    <fieldset className={styles.parameter} aria-label="Designs">
      <h3>Designs to set beside the baseline</h3>
      <Row gap={3}>
        {variants.map(({ id = "", name, colour, issues }) => (
          <Check
            key={id}
            label={
              <DesignName colour={colour}>{issues.length > 0 ? `${name} (no longer fits)` : name}</DesignName>
            }
            checked={chosen.includes(id)}
            disabled={issues.length > 0}
            onChange={({ target }) =>
              onChange(target.checked ? [...chosen, id] : chosen.filter((other) => other !== id))
            }
          />
        ))}
      </Row>
      <IssueAt at="variantIds" />
    </fieldset>
  );
}

export function RobustnessForm({ ground }: { ground: Ground }): ReactNode {
  const { metrics } = useScenario().model;
  const fitting = ground.variants.flatMap(({ id, issues }) => (id && issues.length === 0 ? id : []));
  const { draft, edit, reset } = useStudyDraft("robustness", {
    // Null follows the scenario, so that a variant which is added later takes part.
    variantIds: null as string[] | null,
    ranges: usualAssumptions(ground).map((variable) => offeredRange(ground, variable)),
    samples: 256,
    measure: "uptake",
    worth: null as Json,
  });
  const { ranges, samples, measure, worth } = draft;
  const variantIds = draft.variantIds
    ? fitting.filter((id) => draft.variantIds?.includes(id))
    : fitting.slice(0, MOST_VARIANTS);
  const shown = withVariables(ground, ranges).flatMap(({ entry, variable }) =>
    isNumber(variable) ? { entry, variable } : [],
  );
  const unitOf = (wanted: string): string => metrics.find(({ key }) => key === wanted)?.unit ?? "";
  const scale = worthScale(unitOf(measure), unitOf("publicCost"));

  function read(reader: Reader): StudyRequest {
    if (shown.length === 0) reader.refuse("ranges", "Add an assumption to vary.");
    if (variantIds.length > MOST_VARIANTS)
      reader.refuse("variantIds", `Choose at most ${MOST_VARIANTS} designs.`);
    return {
      kind: "robustness",
      variantIds,
      samples,
      measure,
      ranges: shown.map(({ entry, variable }, index) =>
        readRange(reader, `ranges.${index}`, entry, variable),
      ),
      worth:
        worth === null ? null : scale.stored(reader.number("worth", worth, { unit: scale.unit, minimum: 0 })),
    };
  }
  return (
    <StudyForm
      ground={ground}
      read={read}
      fields={["ranges", "variantIds", "worth"]}
      points={{
        count: samples * (variantIds.length + 1),
        qualifier: `${countOf(variantIds.length + 1, "design")} in each future:`,
      }}
      onReset={reset}
    >
      <DesignChoice
        variants={ground.variants}
        chosen={variantIds}
        onChange={(ids) => edit({ variantIds: ids })}
      />
      <div className={styles.fields}>
        <MetricSelect
          label="What the money is to buy"
          value={measure}
          without="publicCost"
          onChange={(key) => edit({ measure: key, worth: null })}
        />
        <NumberField
          at="worth"
          label="Worth"
          unit={scale.unit}
          help="What the state would pay. You can change it afterwards, with no new solve."
          empty="What the designs pay"
          value={worth}
          onChange={(value) => edit({ worth: value })}
        />
        <Field label="Futures" help="Each is one draw of all the assumptions. More give firmer answers.">
          <Select value={samples} onChange={({ target }) => edit({ samples: Number(target.value) })}>
            {FUTURES.map((count) => (
              <option key={count} value={count}>
                {countOf(count, "future")}
              </option>
            ))}
          </Select>
        </Field>
      </div>
      <Stack gap={3}>
        <h3>How uncertain is each assumption?</h3>
        <Muted>
          These ranges are only a start: about a fifth either way, or the standard error where a price was
          fitted to its history. Type your own where you know better.
        </Muted>
        {shown.map(({ entry, variable }, index) => (
          <RangeFields
            key={entry.path}
            at={`ranges.${index}`}
            range={entry}
            variable={variable}
            standardError={ground.offered.find(({ path }) => path === entry.path)?.range.sd}
            onChange={(change) =>
              edit({ ranges: ranges.map((range) => (range === entry ? { ...range, ...change } : range)) })
            }
            onRemove={() => edit({ ranges: ranges.filter((range) => range !== entry) })}
          />
        ))}
        <IssueAt at="ranges" except={[...shown.keys()].map(String)} />
        <Row>
          <ParameterPicker
            label="Add an assumption"
            parameters={ground.variables.filter(
              (variable) => isNumber(variable) && !ranges.some(({ path }) => path === variable.path),
            )}
            onPick={(variable) =>
              isNumber(variable) && edit({ ranges: [...ranges, offeredRange(ground, variable)] })
            }
          />
        </Row>
      </Stack>
    </StudyForm>
  );
}
