import { countOf } from "@hedgerow/parameters";
import { type ReactNode, useState } from "react";
import { ConflictFields } from "@/features/scenarios/editing/conflict";
import { useScenario } from "@/features/scenarios/scenario";
import { type Answer, optionsOf } from "@/kit/files/answers";
import { FileIntake, TABLE_FILES } from "@/kit/files/file-intake";
import { useFilePreview } from "@/kit/files/use-file-preview";
import { mutate, query } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { Notice } from "@/kit/ui/feedback";
import { Field, Select } from "@/kit/ui/inputs";
import { Muted, Section } from "@/kit/ui/layout";
import styles from "./data.module.css";
import { type FitChoices, FitSettings, type PriceProcess } from "./fit-settings";
import { FittedSeries, SeriesFields } from "./fitted-series";
import { ProposalFields, useApplying } from "./proposal";

const PreviewCalibration = graphql(
  `
    query PreviewCalibration($input: PreviewCalibrationInput!) {
      previewCalibration(input: $input) {
        ...SeriesFields
        second { ...SeriesFields }
        correlation { value standardError pairs }
        proposal { ...ProposalFields }
      }
    }
  `,
  [ProposalFields, SeriesFields],
);

const ApplyCalibration = graphql(
  `
    mutation ApplyCalibration($input: ApplyCalibrationInput!) {
      applyCalibration(input: $input) { ... on ScenarioVersion { number } ...ConflictFields }
    }
  `,
  [ConflictFields],
);

const SAMPLE = "Date\tPrice\n2021-01\t52.40\n2021-02\t53.10\n2021-03\t51.75\n…";

const ASSUMES: Record<string, string> = {
  "log-ou": "This model takes the price to wander, but to be drawn back to a long-run mean.",
  ou: "This model takes the price to be drawn back to a long-run mean, and lets it fall below zero.",
  gbm: "This model takes the price to wander around a trend, with nothing to draw it back.",
};

function inputOf({ process, secondProcess, index, second }: FitChoices, answers: Answer[]) {
  return {
    process,
    index: index && { ...index, options: optionsOf(answers, "index") },
    second: secondProcess
      ? { process: secondProcess, file: second, options: optionsOf(answers, "second") }
      : undefined,
  };
}

export function Calibrate({ processes }: { processes: [PriceProcess, ...PriceProcess[]] }): ReactNode {
  const scenarioId = useScenario().scenario.id;
  const [choices, setChoices] = useState<FitChoices>({ process: processes[0].key });
  const price = processes.find(({ key }) => key === choices.process) ?? processes[0];
  const reading = useFilePreview(
    async (file, answers) =>
      (await query(PreviewCalibration, { input: { scenarioId, file, ...inputOf(choices, answers) } }))
        .previewCalibration,
    choices,
  );
  const { receipt, offer } = useApplying(
    reading,
    async (input) =>
      (await mutate(ApplyCalibration, { input: { ...input, ...inputOf(choices, reading.answers) } }))
        .applyCalibration,
  );
  return (
    <Section
      title="Calibrate from a price history"
      description={`Fit the scenario's price to prices that you have observed. ${ASSUMES[price.process] ?? ""} Nothing is stored until you apply the fit.`}
    >
      {receipt}
      {processes.length > 1 && (
        <div className={styles.narrow}>
          <Field label="The price to fit">
            <Select
              value={price.key}
              onChange={({ target }) => setChoices({ process: target.value, index: choices.index })}
            >
              {processes.map(({ key, label }) => (
                <option key={key} value={key}>
                  {label}
                </option>
              ))}
            </Select>
          </Field>
        </div>
      )}
      <FileIntake
        reading={reading}
        accept={TABLE_FILES}
        sample={SAMPLE}
        settings={
          <FitSettings reading={reading} processes={processes} choices={choices} onChange={setChoices} />
        }
        guide={
          <>
            <Muted>
              Dates and prices, as CSV or a workbook, which may be zipped. They stand for “{price.label}”
              {price.unit && ` (${price.unit})`}, and are not converted.
            </Muted>
            <Muted>
              A download from Eurostat, FAOSTAT, ENTSO-E, SMARD, USDA or the World Bank can be used as it is.
              If the file holds several series, or anything could be read in two ways, you are asked.
            </Muted>
          </>
        }
      >
        {({ second, correlation, proposal, ...first }, file) => (
          <>
            <FittedSeries series={first} />
            {second && <FittedSeries series={second} />}
            {correlation && (
              <Notice>
                <strong>Their shocks have a correlation of {correlation.value.toFixed(3)}.</strong> Its
                standard error is {correlation.standardError.toFixed(3)}, over{" "}
                {countOf(correlation.pairs, "step")}.
              </Notice>
            )}
            {offer(proposal, file)}
          </>
        )}
      </FileIntake>
    </Section>
  );
}
