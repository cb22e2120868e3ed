"use client";

import {
  applyKnownChanges,
  changesBetween,
  type Json,
  nameChanges,
  type ParameterChange,
  rootParameter,
} from "@hedgerow/parameters";
import { Plus, RotateCcw } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { startRun } from "@/features/results/run";
import { AddVariantLink } from "@/features/scenarios/add-variant-link";
import { createVariant } from "@/features/scenarios/create-variant";
import { scenarioHref, useDraftScope, useScenario } from "@/features/scenarios/scenario";
import { formatDuration } from "@/kit/format/dates";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { LeverFields, ParameterFields } from "@/kit/parameters/parameter-form";
import { unreadableNumbers } from "@/kit/parameters/use-check";
import { useDraft } from "@/kit/session/use-draft";
import { setParams, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { EmptyState, Loaded, Loading, Notice } from "@/kit/ui/feedback";
import { Field, Select } from "@/kit/ui/inputs";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import { toast } from "@/kit/ui/toast";
import { useAction } from "@/kit/ui/use-action";
import { useWhatIf } from "./use-what-if";
import styles from "./what-if.module.css";
import { WhatIfResults } from "./what-if-result";

const StartsQuery = graphql(`
  query WhatIfStarts($id: ID!, $after: String) {
    scenario(id: $id) {
      latest { number parameters }
      whatIf { available estimatedSeconds }
      variants(first: 100, after: $after) {
        nodes { id name colour parameters whatIf { available estimatedSeconds } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);

type Starts = ResultOf<typeof StartsQuery>["scenario"];

interface BenchProps {
  baseline: Starts["latest"];
  start: { id?: string; name: string; colour: number; parameters: Json };
  /** The colour that a new variant would get. */
  nextColour: number;
  chooser: ReactNode;
}

function Bench({ baseline, start, nextColour, chooser }: BenchProps): ReactNode {
  const router = useRouter();
  const { scenario, schema, canEdit } = useScenario();
  // Changes, not values, so that the levers stay put while the baseline moves beneath them.
  const {
    draft: moves,
    setDraft,
    discard,
  } = useDraft<ParameterChange[]>(`what-if:${useDraftScope()}:${start.id}`, []);
  const values = applyKnownChanges(schema, start.parameters, moves);
  const root = rootParameter(schema, values);
  const unreadable = unreadableNumbers(root);
  const touched = moves.length > 0;

  const pins = { scenarioId: scenario.id, scenarioVersion: baseline.number };
  const changesFor = (parameters: Json): ParameterChange[] =>
    changesBetween(schema, baseline.parameters, parameters);
  const changes = changesFor(values);
  const before = useWhatIf({ ...pins, changes: changesFor(start.parameters) });
  const after = useWhatIf(touched && unreadable.length === 0 ? { ...pins, changes } : undefined);
  const failure = after.failure ?? before.failure;
  const faulty = unreadable.length > 0 || after.failure !== undefined;

  const keep = useAction(async () => {
    const name = nameChanges(schema, baseline.parameters, changes);
    const id = await createVariant({ ...pins, name, changes });
    setDraft(undefined);
    toast(`Added the variant “${name}”.`);
    router.push(scenarioHref(scenario.id, id));
    await startRun({ scenarioId: scenario.id, variantId: id });
  });

  return (
    <div className={styles.bench}>
      <section className={styles.levers} aria-label="Policy levers">
        <Stack>
          {chooser}
          <Row>
            {canEdit && (
              <Button
                tone="primary"
                busy={keep.busy}
                disabled={!touched || faulty}
                onClick={() => keep.run()}
              >
                <Plus /> Keep as variant
              </Button>
            )}
            <Button disabled={!touched} onClick={() => discard("The levers are back where they started.")}>
              <RotateCcw /> Reset all
            </Button>
          </Row>
          <ParameterFields
            values={values}
            reference={{ label: start.name, values: start.parameters }}
            issues={[...unreadable, ...(after.failure?.issues ?? [])]}
            onChange={(changed) => setDraft(changesBetween(schema, start.parameters, changed))}
          >
            <LeverFields root={root} />
          </ParameterFields>
        </Stack>
      </section>
      <section
        className={styles.result}
        aria-label="Result"
        aria-busy={[before, after].some(({ solving, refining }) => solving || refining)}
      >
        <Stack gap={3}>
          <Muted small>
            {touched ? "Nothing is saved until you keep it." : "Move a lever, and the result follows."}
            {after.solving
              ? " Solving…"
              : (after.refining || before.refining) && " This is a first answer. Refining it…"}
          </Muted>
          {failure && <Notice tone="error">{failure.message}</Notice>}
          {unreadable.length > 0 && (
            <Notice tone="error">Correct the marked number to see its result.</Notice>
          )}
          {!before.result && !failure && <Loading />}
          {before.result && !faulty && (
            <WhatIfResults
              startName={start.name}
              startColour={start.colour}
              start={before.result}
              moved={touched ? after.result : undefined}
              movedColour={nextColour}
            />
          )}
        </Stack>
      </section>
    </div>
  );
}

function WhatIf({ starts: { latest, whatIf, variants } }: { starts: Starts }): ReactNode {
  const wanted = useParam("variant");
  const fitting = variants.nodes.filter(({ parameters }) => parameters !== null);
  const baseline = { id: undefined, name: "Baseline", colour: 0, parameters: latest.parameters, whatIf };
  const start = fitting.find(({ id }) => id === wanted) ?? baseline;
  const chooser = fitting.length > 0 && (
    <Field label="Start from">
      <Select value={start.id ?? ""} onChange={(event) => setParams({ variant: event.target.value })}>
        {[baseline, ...fitting].map(({ id = "", name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  );
  if (!start.whatIf.available)
    return (
      <Stack>
        <div className={styles.bench}>{chooser}</div>
        <EmptyState title="Too slow for sliders" action={<AddVariantLink />}>
          Each answer would take {formatDuration(start.whatIf.estimatedSeconds ?? 0)}, and sliders need one
          within a second. Run your idea as a variant, or choose smaller sizes among the technical settings.
        </EmptyState>
      </Stack>
    );
  let nextColour = 1;
  while (variants.nodes.some(({ colour }) => colour === nextColour)) nextColour++;
  return <Bench key={start.id} baseline={latest} start={start} nextColour={nextColour} chooser={chooser} />;
}

export function WhatIfPage(): ReactNode {
  const starts = useLiveQuery(StartsQuery, { id: useScenario().scenario.id }, ["VERSION", "VARIANT"], {
    wholeList: ({ scenario }) => scenario.variants,
  });
  return <Loaded query={starts}>{({ scenario }) => <WhatIf starts={scenario} />}</Loaded>;
}
