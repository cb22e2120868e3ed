import { countOf, formatQuantity } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { ConflictFields } from "@/features/scenarios/editing/conflict";
import { useScenario } from "@/features/scenarios/scenario";
import { FanChart } from "@/kit/charts/fan-chart";
import { mutate, query } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Notice } from "@/kit/ui/feedback";
import { Columns, Facts, Muted, Section, Stack } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import { FileIntake, TABLE_FILES } from "./file-intake";
import { ProposalFields, useApplying } from "./proposal";
import { useFilePreview } from "./use-file-preview";

const PreviewCalibration = graphql(
  `
    query PreviewCalibration($input: PreviewCalibrationInput!) {
      previewCalibration(input: $input) {
        step notes warnings
        history { date time price }
        fan { times quantiles { probability prices } }
        estimates { key label unit value standardError }
        proposal { ...ProposalFields }
      }
    }
  `,
  [ProposalFields],
);

const ApplyCalibration = graphql(
  `
    mutation ApplyCalibration($input: ApplyCalibrationInput!) {
      applyCalibration(input: $input) { ... on ScenarioVersion { number } ...ConflictFields }
    }
  `,
  [ConflictFields],
);

type Calibration = ResultOf<typeof PreviewCalibration>["previewCalibration"];

interface PriceProcess {
  process: string;
  label: string;
  unit: string;
}

const SAMPLE = "Date\tPrice\n2021-01\t52.40\n2021-02\t53.10\n2021-03\t51.75\n…";

const ASSUMES: Record<string, string> = {
  "log-ou": "This model takes the price to wander, but to be drawn back to a long-run mean.",
  gbm: "This model takes the price to wander around a trend, with nothing to draw it back.",
};

function Fit({ fit, price }: { fit: Calibration; price: PriceProcess }): ReactNode {
  const { history, estimates, notes } = fit;
  return (
    <Columns>
      <FanChart history={history} fan={fit.fan} label={price.label} unit={price.unit} />
      <Stack gap={3}>
        <h3>The fit</h3>
        <Facts
          facts={[
            { label: "Read", value: countOf(history.length, "price") },
            { label: "Step", value: fit.step },
            { label: "From", value: history[0]?.date },
            { label: "To", value: history.at(-1)?.date },
          ]}
        />
        <Table label="Estimates">
          <thead>
            <tr>
              <th>Parameter</th>
              <th data-numeric>Estimate</th>
              <th data-numeric>Standard error</th>
            </tr>
          </thead>
          <tbody>
            {estimates.map(({ key, label, unit, value, standardError }) => (
              <tr key={key}>
                <th scope="row">{label}</th>
                <td data-numeric>{formatQuantity(value, unit)}</td>
                <td data-numeric>{formatQuantity(standardError, unit)}</td>
              </tr>
            ))}
          </tbody>
        </Table>
        <Muted small>The true value may well lie up to two standard errors from its estimate.</Muted>
        {notes.map((note) => (
          <Muted key={note}>{note}</Muted>
        ))}
        {fit.warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
      </Stack>
    </Columns>
  );
}

export function Calibrate({ price }: { price: PriceProcess }): ReactNode {
  const scenarioId = useScenario().scenario.id;
  const reading = useFilePreview(
    async (file) => (await query(PreviewCalibration, { input: { scenarioId, file } })).previewCalibration,
  );
  const { receipt, offer } = useApplying(
    reading,
    async (input) => (await mutate(ApplyCalibration, { input })).applyCalibration,
  );
  return (
    <Section
      title="Calibrate from a price history"
      description={`Fit the scenario's price to prices that you have observed. ${ASSUMES[price.process] ?? ""} Nothing is stored until you apply the fit.`}
    >
      {receipt}
      <FileIntake
        reading={reading}
        accept={TABLE_FILES}
        sample={SAMPLE}
        guide={
          <>
            <Muted>
              A column of dates and a column of prices, as CSV or xlsx. They stand for “{price.label}” (
              {price.unit}), and are not converted.
            </Muted>
            <Muted>
              Dates may be a day, a week, a month, a quarter or a year apart, in any order. Decimal commas,
              currency signs and a title above the table are fine. If anything could be read in two ways, you
              are asked.
            </Muted>
          </>
        }
      >
        {(fit, file) => (
          <>
            <Fit fit={fit} price={price} />
            {offer(fit.proposal, file)}
          </>
        )}
      </FileIntake>
    </Section>
  );
}
