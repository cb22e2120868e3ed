"use client";

import { type Json, rootParameter, scalarsOf } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { type Design, useDesigns } from "@/features/scenarios/designs";
import { useScenario } from "@/features/scenarios/scenario";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { setParams, useParam } from "@/kit/ui/address";
import { ButtonLink } from "@/kit/ui/button";
import { EmptyState, Loaded, NotFound, Notice } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { Field, Select } from "@/kit/ui/inputs";
import { Muted, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import styles from "../studies.module.css";
import { KINDS, type StudyKind, studiesHref } from "../study";
import { FrontierForm } from "./frontier-form";
import { type Ground, OfferedRangeFields, type Variable } from "./ground";
import { RobustnessForm } from "./robustness-form";
import { SeekForm } from "./seek-form";
import { SensitivityForm } from "./sensitivity-form";
import { SupplyForm } from "./supply-form";
import { SweepForm } from "./sweep-form";

const VariantValuesQuery = graphql(`query VariantValues($id: ID!) { variant(id: $id) { parameters } }`);
const WorkQuery = graphql(`
  query WorkAPoint($model: String!, $modelVersion: Int, $parameters: JSON) {
    checkParameters(input: { model: $model, modelVersion: $modelVersion, parameters: $parameters }) { estimatedSeconds }
  }
`);
const OffersQuery = graphql(
  `
    query OfferedRanges($id: ID!, $variantId: ID) {
      scenario(id: $id) { offeredRanges(variantId: $variantId) { ...OfferedRangeFields } }
    }
  `,
  [OfferedRangeFields],
);

const FORMS: Record<StudyKind, (props: { ground: Ground }) => ReactNode> = {
  SWEEP: SweepForm,
  SENSITIVITY: SensitivityForm,
  GOAL_SEEK: SeekForm,
  FRONTIER: FrontierForm,
  ROBUSTNESS: RobustnessForm,
  SUPPLY: SupplyForm,
};

function canVary({ schema }: Variable): boolean {
  return schema.control === "choice" ? schema.enum.length > 1 : schema.control !== "text";
}

type Start = { kind: StudyKind } & Pick<Ground, "design" | "variants">;

function FormOver({ kind, values, ...designs }: Start & { values: Json }): ReactNode {
  const { scenario, model, schema } = useScenario();
  const work = useLiveQuery(
    WorkQuery,
    { model: model.id, modelVersion: model.number, parameters: values },
    [],
    { keepPrevious: true },
  );
  const offers = useLiveQuery(OffersQuery, { id: scenario.id, variantId: designs.design.id }, [
    "VARIANT",
    "VERSION",
  ]);
  const variables = scalarsOf(rootParameter(schema, values)).filter(canVary);
  const Form = FORMS[kind];
  return (
    <Loaded query={work}>
      {({ checkParameters }) => (
        <Loaded query={offers}>
          {({ scenario: { offeredRanges: offered } }) => (
            <Form
              ground={{
                ...designs,
                variables,
                offered,
                secondsAPoint: checkParameters.estimatedSeconds ?? 0,
              }}
            />
          )}
        </Loaded>
      )}
    </Loaded>
  );
}

function OverVariant({ id, ...start }: Start & { id: string }): ReactNode {
  const query = useLiveQuery(VariantValuesQuery, { id }, ["VARIANT", "VERSION"]);
  return (
    <Loaded query={query}>
      {({ variant: { parameters } }) =>
        parameters ? (
          <FormOver {...start} values={parameters} />
        ) : (
          <Notice tone="error">
            This variant no longer fits its scenario. Mend it, or start from another design.
          </Notice>
        )
      }
    </Loaded>
  );
}

function NewStudy({ kind, designs }: { kind: StudyKind; designs: [Design, ...Design[]] }): ReactNode {
  const { scenario } = useScenario();
  const variant = useParam("variant");
  // A robustness study sets the variants beside the baseline, and so starts from none of them.
  const choosesStart = kind !== "ROBUSTNESS";
  const design = designs.find(({ id }) => choosesStart && id === variant) ?? designs[0];
  const start = { kind, design, variants: designs.slice(1) };
  const { name, question, help, manual } = KINDS[kind];
  return (
    <Stack gap={5}>
      <Stack gap={1}>
        <Muted small>
          <Link href={studiesHref(scenario.id)}>Stress tests</Link> / {name}
        </Muted>
        <h2>{question}</h2>
        <Muted>
          {help} <HelpLink to={manual}>How it works</HelpLink>
        </Muted>
      </Stack>
      {choosesStart && (
        <div className={styles.fields}>
          <Field label="Start from">
            <Select value={design.id ?? ""} onChange={(event) => setParams({ variant: event.target.value })}>
              {designs.map(({ id = "", name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
        </div>
      )}
      {design.id ? (
        <OverVariant {...start} id={design.id} />
      ) : (
        <FormOver {...start} values={scenario.latest.parameters} />
      )}
    </Stack>
  );
}

export function NewStudyPage(): ReactNode {
  const { scenario, canEdit } = useScenario();
  const designs = useDesigns(scenario.id);
  const slug = useParam("kind");
  const kind = (Object.keys(KINDS) as StudyKind[]).find((key) => KINDS[key].slug === slug);
  if (!kind) return <NotFound />;
  if (!canEdit)
    return (
      <EmptyState
        title="You cannot start a study here"
        action={<ButtonLink href={studiesHref(scenario.id)}>See the studies</ButtonLink>}
      >
        That takes an editor, and a scenario that is not archived.
      </EmptyState>
    );
  return (
    <div className={styles.form}>
      <Loaded query={designs}>{(all) => <NewStudy kind={kind} designs={all} />}</Loaded>
    </div>
  );
}
