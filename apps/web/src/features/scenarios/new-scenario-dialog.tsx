import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useTeam } from "@/kit/session/session";
import { FormDialog } from "@/kit/ui/dialog";
import { Notice } from "@/kit/ui/feedback";
import { Field, Input, Select } from "@/kit/ui/inputs";
import { scenarioHref } from "./scenario";

export const ModelChoiceFields = graphql(`
  fragment ModelChoiceFields on Model {
    id title question written startingChanges { path value } examples { slug name description }
  }
`);

export type ModelChoice = ResultOf<typeof ModelChoiceFields>;

const GROUPS = [
  { label: "Your team's", written: true },
  { label: "Built in", written: false },
];

const Create = graphql(`
  mutation CreateScenario($input: CreateScenarioInput!) { createScenario(input: $input) { id } }
`);

export function NewScenarioDialog({
  models,
  first,
  warning,
  onClose,
}: {
  models: ModelChoice[];
  first: ModelChoice;
  warning?: string | false;
  onClose: () => void;
}): ReactNode {
  const router = useRouter();
  const team = useTeam();
  const [model, setModel] = useState(first);
  const [slug, setSlug] = useState(first.examples[0]?.slug ?? "");
  const [typedName, setTypedName] = useState<string>();
  const example = model.examples.find((candidate) => candidate.slug === slug);
  const name = typedName ?? example?.name ?? model.title;

  function chooseModel(id: string): void {
    const chosen = models.find((candidate) => candidate.id === id) ?? first;
    setModel(chosen);
    setSlug(chosen.examples[0]?.slug ?? "");
  }
  async function submit(): Promise<void> {
    const start = example ? { example: example.slug } : { changes: model.startingChanges };
    const { createScenario } = await mutate(Create, {
      input: { teamId: team.id, model: model.id, name, ...start },
    });
    router.push(scenarioHref(createScenario.id));
  }
  return (
    <FormDialog
      title="New scenario"
      description="A scenario is one set of assumptions, over which you lay policy variants."
      submit="Create scenario"
      onSubmit={submit}
      onClose={onClose}
    >
      {warning && <Notice tone="warning">{warning}</Notice>}
      <Field label="Model" help={model.question}>
        <Select value={model.id} onChange={(event) => chooseModel(event.target.value)}>
          {GROUPS.map(({ label, written }) => {
            const own = models.filter((one) => one.written === written);
            return (
              own.length > 0 && (
                <optgroup key={label} label={label}>
                  {own.map(({ id, title }) => (
                    <option key={id} value={id}>
                      {title}
                    </option>
                  ))}
                </optgroup>
              )
            );
          })}
        </Select>
      </Field>
      <Field
        label="Start from"
        help={
          example?.description ??
          "Every assumption at its default, on the most accurate method, with no variants."
        }
      >
        <Select value={slug} onChange={(event) => setSlug(event.target.value)}>
          {model.examples.map((one) => (
            <option key={one.slug} value={one.slug}>
              Example: {one.name}
            </option>
          ))}
          <option value="">The model's defaults</option>
        </Select>
      </Field>
      <Field label="Name">
        <Input required value={name} onChange={(event) => setTypedName(event.target.value)} />
      </Field>
    </FormDialog>
  );
}
