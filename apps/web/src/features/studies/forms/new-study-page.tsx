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
import { Field, Select } from "@/kit/ui/inputs";
import { Muted, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import styles from "../studies.module.css";
import { KINDS, type StudyKind, studiesHref } from "../study";
import { FrontierForm } from "./frontier-form";
import type { Ground, Variable } from "./ground";
import { SeekForm } from "./seek-form";
import { SensitivityForm } from "./sensitivity-form";
import { SweepForm } from "./sweep-form";

const VariantValuesQuery = graphql(`query VariantValues($id: ID!) { variant(id: $id) { parameters } }`);
const WorkQuery = graphql(`
  query WorkAPoint($model: String!, $parameters: JSON) {
    checkParameters(input: { model: $model, parameters: $parameters }) { estimatedSeconds }
  }
`);

const FORMS: Record<StudyKind, (props: { ground: Ground }) => ReactNode> = {
  SWEEP: SweepForm,
  SENSITIVITY: SensitivityForm,
  GOAL_SEEK: SeekForm,
  FRONTIER: FrontierForm,
};

function canVary({ schema }: Variable): boolean {
  return schema.control === "choice" ? schema.enum.length > 1 : schema.control !== "text";
}

function FormOver({ kind, design, values }: { kind: StudyKind; design: Design; values: Json }): ReactNode {
  const { model, schema } = useScenario();
  const work = useLiveQuery(WorkQuery, { model: model.id, parameters: values }, [], { keepPrevious: true });
  const variables = scalarsOf(rootParameter(schema, values)).filter(canVary);
  const Form = FORMS[kind];
  return (
    <Loaded query={work}>
      {({ checkParameters }) => (
        <Form ground={{ design, variables, secondsAPoint: checkParameters.estimatedSeconds ?? 0 }} />
      )}
    </Loaded>
  );
}

function OverVariant({ kind, design, id }: { kind: StudyKind; design: Design; id: string }): ReactNode {
  const query = useLiveQuery(VariantValuesQuery, { id }, ["VARIANT", "VERSION"]);
  return (
    <Loaded query={query}>
      {({ variant: { parameters } }) =>
        parameters ? (
          <FormOver kind={kind} design={design} values={parameters} />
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
  const design = designs.find(({ id }) => id === variant) ?? designs[0];
  const { name, question, help } = KINDS[kind];
  return (
    <Stack gap={5}>
      <Stack gap={1}>
        <Muted small>
          <Link href={studiesHref(scenario.id)}>Studies</Link> / New {name.toLowerCase()}
        </Muted>
        <h2>{question}</h2>
        <Muted>{help}</Muted>
      </Stack>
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
      {design.id ? (
        <OverVariant kind={kind} design={design} id={design.id} />
      ) : (
        <FormOver kind={kind} design={design} values={scenario.latest.parameters} />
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
