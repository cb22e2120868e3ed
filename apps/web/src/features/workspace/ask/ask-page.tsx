"use client";

import { applyKnownChanges, changesBetween, nameChanges, type ParameterChange } from "@hedgerow/parameters";
import { useRouter } from "next/navigation";
import { type ReactNode, useMemo, useState } from "react";
import { ModelHelp } from "@/features/results/help";
import { mutate } from "@/kit/graphql/client";
import { asSchema, graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { refuseUnreadable } from "@/kit/parameters/use-check";
import { useTeam } from "@/kit/session/session";
import { useDraft } from "@/kit/session/use-draft";
import { href, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { EmptyState, Loaded, NotFound, Notice } from "@/kit/ui/feedback";
import { Field, Input } from "@/kit/ui/inputs";
import { Columns, Muted, PageHeader, Row, Section, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { useAction } from "@/kit/ui/use-action";
import styles from "./ask.module.css";
import { BaselineFields } from "./baseline-fields";
import { DesignFields, type Sketch } from "./design-fields";

const StartQuery = graphql(`
  query StartingPoint($id: ID!) {
    model(id: $id) {
      id number written title question summary parameterSchema
      startingPoint { parameters mainAssumptions designs { changes { path value } } }
    }
  }
`);

const Create = graphql(`
  mutation AskQuestion($input: CreateScenarioInput!) { createScenario(input: $input) { id } }
`);

const LETTERS = ["A", "B"];

interface Answers {
  name: string;
  changes: ParameterChange[];
  designs: Sketch[];
}

function Ask({ model }: ResultOf<typeof StartQuery>): ReactNode {
  const router = useRouter();
  const team = useTeam();
  const schema = asSchema(model.parameterSchema);
  const start = model.startingPoint;
  const [offered] = useState<Answers>(() => ({
    name: model.title,
    changes: [],
    designs: LETTERS.map((_, index) => {
      const changes = start.designs[index]?.changes ?? [];
      return { name: "", changes, levers: changes.map(({ path }) => path) };
    }),
  }));
  const { draft, exists, setDraft, discard } = useDraft(`ask:${team.id}:${model.id}`, offered);
  const baseline = useMemo(
    () => applyKnownChanges(schema, start.parameters, draft.changes),
    [schema, start, draft.changes],
  );

  const compare = useAction(
    async () => {
      refuseUnreadable(schema, baseline);
      const variants = draft.designs.map(({ name, changes }, index) => {
        const values = applyKnownChanges(schema, baseline, changes);
        refuseUnreadable(schema, values);
        const net = changesBetween(schema, baseline, values);
        if (net.length === 0)
          throw new Error(`Design ${LETTERS[index]} is the same as the baseline. Move one of its levers.`);
        return { name: name.trim() || nameChanges(schema, baseline, net), changes: net };
      });
      const input = { teamId: team.id, model: model.id, name: draft.name, parameters: baseline, variants };
      const { createScenario } = await mutate(Create, { input });
      router.push(href("/scenario/compare/", { id: createScenario.id }));
      setDraft(undefined);
    },
    { inline: true },
  );

  return (
    <Stack gap={6}>
      <Stack gap={2}>
        <PageHeader
          above={<Link href={href("/", { team: team.id })}>Choose another question</Link>}
          title={model.question}
          description={model.summary}
        />
        <ModelHelp model={model} />
      </Stack>
      <Section
        title="1. The baseline"
        description="This is the world without a new policy. It starts with the numbers of the model's example, so put in your own where you know them. You can change everything later."
      >
        <BaselineFields
          model={model}
          schema={schema}
          start={start}
          values={baseline}
          onChange={(values) =>
            setDraft({ ...draft, changes: changesBetween(schema, start.parameters, values) })
          }
        />
      </Section>
      <Section
        title="2. Two designs"
        description="A design moves one or more policy levers, such as a grant. You can add more designs later."
      >
        <Columns>
          {draft.designs.map((sketch, index) => (
            <DesignFields
              key={LETTERS[index]}
              title={`Design ${LETTERS[index]}`}
              colour={index + 1}
              model={model}
              schema={schema}
              baseline={baseline}
              sketch={sketch}
              onChange={(changed) => setDraft({ ...draft, designs: draft.designs.with(index, changed) })}
            />
          ))}
        </Columns>
      </Section>
      <Section
        title="3. The comparison"
        description="The baseline and its designs are saved as a scenario, which your team can open."
      >
        <div className={styles.name}>
          <Field label="Name of the scenario">
            <Input
              value={draft.name}
              onChange={(event) => setDraft({ ...draft, name: event.target.value })}
            />
          </Field>
        </div>
        {compare.failure && <Notice tone="error">{compare.failure.message}</Notice>}
        <Row gap={3}>
          <Button tone="primary" busy={compare.busy} onClick={() => compare.run()}>
            Compare the designs
          </Button>
          {exists && (
            <>
              <Button onClick={() => discard("The example's numbers are back.")}>Start again</Button>
              <Muted small>Your entries stay in this browser until you compare.</Muted>
            </>
          )}
        </Row>
      </Section>
    </Stack>
  );
}

export function AskPage(): ReactNode {
  const id = useParam("model");
  const team = useTeam();
  const query = useLiveQuery(StartQuery, { id: id ?? "" }, [], { pause: !id });
  if (!id) return <NotFound />;
  if (!team.canEdit)
    return (
      <EmptyState title="Viewers cannot add scenarios">
        Ask an owner of the team to make you an editor, or move the levers of a scenario under What if.
      </EmptyState>
    );
  return <Loaded query={query}>{({ model }) => <Ask key={`${team.id}:${model.id}`} model={model} />}</Loaded>;
}
