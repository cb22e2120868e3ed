import {
  applyKnownChanges,
  changesBetween,
  isSameJson,
  type ParameterChange,
  rootParameter,
  valueAt,
} from "@hedgerow/parameters";
import { type ReactNode, useMemo, useState } from "react";
import { mutate } from "@/kit/graphql/client";
import { asSchema, graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { ParameterForm } from "@/kit/parameters/parameter-form";
import { unreadableNumbers } from "@/kit/parameters/use-check";
import { Button } from "@/kit/ui/button";
import { Dialog } from "@/kit/ui/dialog";
import { Loaded, Notice } from "@/kit/ui/feedback";
import { Check } from "@/kit/ui/inputs";
import { Facts, Fold, Muted, Row, Stack } from "@/kit/ui/layout";
import { TextDiff } from "@/kit/ui/text-diff";
import { toast } from "@/kit/ui/toast";
import { useAction } from "@/kit/ui/use-action";
import { useDebounced } from "@/kit/ui/use-debounced";
import { UnsavedEdits } from "../editing/unsaved-edits";
import { useScenario } from "../scenario";
import { type Differences, DifferencesQuery, OutcomeQuery } from "./preview";
import { UpgradeOutcome } from "./upgrade-outcome";

const Upgrade = graphql(`
  mutation UpgradeScenario($input: UpgradeScenarioInput!) {
    upgradeScenario(input: $input) { __typename ... on ScenarioVersion { number } }
  }
`);

interface UpgradeProps {
  version: number;
  onClose: () => void;
}

function Settings({ title, list }: { title: string; list: { label: string; text: string }[] }): ReactNode {
  return (
    list.length > 0 && (
      <>
        <Muted>{title}</Muted>
        <Facts facts={list.map(({ label, text }) => ({ label, value: text }))} />
      </>
    )
  );
}

function Move({ version, differences, onClose }: UpgradeProps & { differences: Differences }): ReactNode {
  const { scenario, canEdit } = useScenario();
  const { parameters: kept, text, added, removed, newDefaults, issues: unfit } = differences.previewUpgrade;
  const schema = asSchema(differences.model.parameterSchema);
  const [changes, setChanges] = useState<ParameterChange[]>([]);
  const values = applyKnownChanges(schema, kept, changes);
  const unreadable = unreadableNumbers(rootParameter(schema, values));
  const input = useMemo(
    () => ({ scenarioId: scenario.id, modelVersion: version, changes }),
    [scenario.id, version, changes],
  );
  const asked = useDebounced(input);
  const outcome = useLiveQuery(OutcomeQuery, { input: asked }, ["VERSION", "VARIANT"], {
    keepPrevious: true,
    pause: unreadable.length > 0,
  });
  const issues = unreadable.length > 0 ? unreadable : (outcome.data?.previewUpgrade.issues ?? unfit);
  const isSeen = asked === input && !outcome.loading;

  const move = useAction(
    async () => {
      const { upgradeScenario: answer } = await mutate(Upgrade, {
        input: { ...input, baseVersion: scenario.latest.number },
      });
      if (answer.__typename !== "ScenarioVersion")
        throw new Error("Someone has just changed the same values. Look at the preview again.");
      toast(`Moved to version ${version} of the model, as version ${answer.number} of the scenario.`);
      onClose();
    },
    { inline: true },
  );
  return (
    <Stack gap={5}>
      <Stack gap={2}>
        <h3>The text</h3>
        <TextDiff changes={text} />
      </Stack>
      <Stack gap={2}>
        <h3>Parameters</h3>
        {added.length + removed.length === 0 && <Muted>None comes and none goes.</Muted>}
        <Settings title="These come, at their defaults:" list={added} />
        <Settings title="These go:" list={removed} />
        {newDefaults.map(({ path, label, after, beforeText, afterText }) => (
          <Check
            key={path}
            label={`Take the new default of “${label}”: ${afterText} in place of ${beforeText}`}
            checked={isSameJson(valueAt(values, path), after)}
            onChange={({ target }) =>
              setChanges([
                ...changes.filter((change) => change.path !== path),
                ...(target.checked ? [{ path, value: after }] : []),
              ])
            }
          />
        ))}
        {issues.length > 0 && (
          <Notice tone="error">
            <strong>Version {version} does not allow these values.</strong>{" "}
            {issues.map(({ message }) => message).join(" ")}
          </Notice>
        )}
        <Fold title="Change values with the move" reveal={unfit.length > 0}>
          <ParameterForm
            schema={schema}
            values={values}
            reference={{ label: "Today", values: kept }}
            issues={issues}
            onChange={(changed) => setChanges(changesBetween(schema, kept, changed))}
          />
        </Fold>
      </Stack>
      <Loaded query={outcome}>{({ previewUpgrade }) => <UpgradeOutcome outcome={previewUpgrade} />}</Loaded>
      <UnsavedEdits consequence="The preview shows what was saved." />
      {move.failure && <Notice tone="error">{move.failure.message}</Notice>}
      <Row>
        {canEdit && (
          <Button
            tone="primary"
            busy={move.busy}
            disabled={issues.length > 0 || !isSeen}
            onClick={() => move.run()}
          >
            Move to version {version}
          </Button>
        )}
        <Button onClick={onClose}>{canEdit ? "Not now" : "Close"}</Button>
      </Row>
    </Stack>
  );
}

/** What a move to another version of the scenario's model would change, and the button that makes it. */
export function UpgradeDialog({ version, onClose }: UpgradeProps): ReactNode {
  const { scenario, model } = useScenario();
  const query = useLiveQuery(DifferencesQuery, { scenarioId: scenario.id, modelId: model.id, version }, [
    "VERSION",
  ]);
  return (
    <Dialog
      wide
      title={`From version ${model.number} to version ${version} of the model`}
      description="A move saves a new version of the scenario, which keeps its values. History can bring back the one before."
      onClose={onClose}
    >
      <Loaded query={query}>
        {(data) => <Move version={version} differences={data} onClose={onClose} />}
      </Loaded>
    </Dialog>
  );
}
