import { formatQuantity, type Json, listSettings, readNumber, withUnit } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { NumberInput } from "@/kit/parameters/controls";
import { Field } from "@/kit/ui/inputs";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import type { MixedDesign } from "../frontier-design";
import { KeepVariant } from "../keep-variant";
import styles from "../studies.module.css";
import type { Study } from "../study";
import type { Frontier } from "./frontier-view";
import { changesAt, settingsAt } from "./grid";

interface QuestionProps {
  study: Study;
  frontier: Frontier;
  title: string;
  label: string;
  unit: string;
  value: Json;
  onChange: (value: Json) => void;
  /** Missing until something is asked. */
  answer?: { design: MixedDesign | null } | null;
  none: string;
}

/** A typed limit, and the frontier's design that answers it. */
export function FrontierQuestion({
  study,
  frontier,
  title,
  label,
  unit,
  value,
  onChange,
  answer,
  none,
}: QuestionProps): ReactNode {
  const { levers, uptake, publicCost } = frontier;
  const asked = typeof value === "number" && answer;
  const design = asked ? asked.design : null;
  return (
    <section aria-label={title}>
      <Stack gap={2}>
        <h3>{title}</h3>
        <div className={styles.fields}>
          <Field
            label={withUnit(label, unit)}
            error={typeof value === "string" ? readNumber(value, unit).problem : undefined}
          >
            <NumberInput unit={unit} nullLabel="Type a number" value={value} onChange={onChange} />
          </Field>
        </div>
        <div aria-live="polite">
          {asked && !design && <Muted>{none}</Muted>}
          {design && (
            <Row spread>
              <div>
                <strong>{listSettings(settingsAt(levers, design.at))}</strong>
                <Muted>
                  {uptake.label}: {formatQuantity(design.uptake, uptake.unit)}, for{" "}
                  {formatQuantity(design.publicCost, publicCost.unit)}
                </Muted>
              </div>
              <KeepVariant study={study} changes={changesAt(study, levers, design.at)} />
            </Row>
          )}
        </div>
      </Stack>
    </section>
  );
}
