import { countOf } from "@hedgerow/parameters";
import { type ReactNode, useState } from "react";
import { FileIntake, TABLE_FILES } from "@/kit/files/file-intake";
import { type FileInput, useFilePreview } from "@/kit/files/use-file-preview";
import { mutate, query } from "@/kit/graphql/client";
import { describeError } from "@/kit/graphql/errors";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { DifferenceFields, DifferenceTable } from "@/kit/parameters/differences";
import { Badge, Notice } from "@/kit/ui/feedback";
import { Form } from "@/kit/ui/form";
import { Field, Input } from "@/kit/ui/inputs";
import { Facts, Fold, Muted, Stack } from "@/kit/ui/layout";
import styles from "./data.module.css";

const PreviewImport = graphql(
  `
    query PreviewImport($input: PreviewImportInput!) {
      previewImport(input: $input) {
        name fingerprint
        model { title }
        differences { ...DifferenceFields }
        variants { name effect differences { ...DifferenceFields } }
      }
    }
  `,
  [DifferenceFields],
);

const ImportScenario = graphql(`
  mutation ImportScenario($input: ImportScenarioInput!) { importScenario(input: $input) { id } }
`);

type Preview = ResultOf<typeof PreviewImport>["previewImport"];

const SAMPLE =
  "parameter\tbase\tFull weight\nmodel\tcoppice-farm\nprice.multiplier\t0.75\npolicy.efaWeight\t\t1";
const EFFECTS = {
  ADDED: <Badge tone="good">New</Badge>,
  CHANGED: <Badge tone="warning">Changed</Badge>,
  UNCHANGED: <Badge>Unchanged</Badge>,
};
const MOST_OPEN_VARIANTS = 4;

function Changes({
  preview: { model, differences, variants },
  isNew,
}: {
  preview: Preview;
  isNew: boolean;
}): ReactNode {
  const changing = variants.filter(({ effect }) => effect !== "UNCHANGED");
  return (
    <>
      <h3>{isNew ? "What the file holds" : "What would change"}</h3>
      <Facts
        facts={[
          { label: "Model", value: model.title },
          {
            label: "Baseline",
            value: `${countOf(differences.length, "change")}${isNew ? " from the defaults" : ""}`,
          },
          {
            label: "Variants",
            value: isNew ? variants.length : `${changing.length} of ${variants.length} new or changed`,
          },
        ]}
      />
      {differences.length > 0 && (
        <DifferenceTable differences={differences} before={isNew ? "Default" : "Now"} after="In the file" />
      )}
      <div>
        {variants.map(({ name, effect, differences: own }) => (
          <Fold
            key={name}
            title={name}
            aside={!isNew && EFFECTS[effect]}
            startsOpen={effect !== "UNCHANGED" && changing.length <= MOST_OPEN_VARIANTS}
          >
            {own.length > 0 ? (
              <DifferenceTable
                differences={own}
                before={effect === "ADDED" ? "Baseline" : "Now"}
                after="In the file"
              />
            ) : (
              <Muted>{effect === "UNCHANGED" ? "The same as it is now." : "The same as the baseline."}</Muted>
            )}
          </Fold>
        ))}
      </div>
    </>
  );
}

interface ScenarioImportProps {
  /** A team, for a new scenario, or the scenario to change. */
  target: { teamId: string } | { scenarioId: string };
  onImported: (scenarioId: string) => void;
}

export function ScenarioImport({ target, onImported }: ScenarioImportProps): ReactNode {
  const isNew = "teamId" in target;
  const reading = useFilePreview(
    async (file) => (await query(PreviewImport, { input: { ...target, file } })).previewImport,
  );
  const [overtaken, setOvertaken] = useState<object>();

  async function store({ fingerprint }: Preview, file: FileInput, name: string): Promise<void> {
    try {
      const input = { ...target, file, ...(isNew ? { name } : { fingerprint }) };
      onImported((await mutate(ImportScenario, { input })).importScenario.id);
    } catch (error) {
      if (!describeError(error).issues.some(({ path }) => path === "fingerprint")) throw error;
      setOvertaken(reading.upload);
      reading.readAgain();
    }
  }

  return (
    <FileIntake
      reading={reading}
      accept={`${TABLE_FILES},.json,.yaml,.yml`}
      sample={SAMPLE}
      guide={
        <>
          <Muted>
            JSON, YAML, or a CSV or xlsx sheet with a row a parameter, a column headed “base”, and a column
            for each variant. The easiest start is to export a scenario from its Data tab, and edit that file.
          </Muted>
          <Muted>
            Whatever the baseline leaves out takes the model's default. An empty cell under a variant means no
            change. Write a share as 0.05 or 5 %.
          </Muted>
        </>
      }
    >
      {(preview, file) => (
        <div className={styles.narrow}>
          <Stack gap={3}>
            {overtaken === reading.upload && (
              <Notice tone="warning">
                <strong>Someone else changed the scenario first, so nothing was imported.</strong> This
                preview starts from their changes.
              </Notice>
            )}
            <Changes preview={preview} isNew={isNew} />
            {isNew ||
            preview.differences.length > 0 ||
            preview.variants.some(({ effect }) => effect !== "UNCHANGED") ? (
              <Form
                submit={isNew ? "Create scenario" : "Import these changes"}
                onSubmit={(read) => store(preview, file, read("name"))}
              >
                {isNew && (
                  <Field label="Name">
                    <Input name="name" required defaultValue={preview.name} />
                  </Field>
                )}
              </Form>
            ) : (
              <Notice>There is nothing to import: the scenario has all these values already.</Notice>
            )}
          </Stack>
        </div>
      )}
    </FileIntake>
  );
}
