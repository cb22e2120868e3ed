"use client";

import type { ReactNode } from "react";
import { DownloadFields } from "@/features/results/export/download-menu";
import { useScenario } from "@/features/scenarios/scenario";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { setParams, useParam } from "@/kit/ui/address";
import { Segments } from "@/kit/ui/button";
import { Loaded } from "@/kit/ui/feedback";
import { Row, Stack } from "@/kit/ui/layout";
import { Calibrate } from "./calibrate";
import { Investors } from "./investors";
import { OwnPrices } from "./own-prices";
import { ScenarioFiles } from "./scenario-files";

const DataQuery = graphql(
  `
    query ScenarioData($id: ID!) {
      scenario(id: $id) {
        downloads { ...DownloadFields }
        priceProcesses { key process label unit }
        model { takesOwnPrices }
      }
    }
  `,
  [DownloadFields],
);

function Tasks({ scenario: { model, downloads, priceProcesses } }: ResultOf<typeof DataQuery>): ReactNode {
  const wanted = useParam("task");
  const [price, ...others] = priceProcesses;
  const files = { value: "files", label: "Export and import", view: <ScenarioFiles downloads={downloads} /> };
  const tasks = [
    ...(price
      ? [{ value: "history", label: "Price history", view: <Calibrate processes={[price, ...others]} /> }]
      : []),
    ...(model.takesOwnPrices ? [{ value: "paths", label: "Tree or paths", view: <OwnPrices /> }] : []),
    { value: "investors", label: "Investors", view: <Investors /> },
    files,
  ];
  const task =
    tasks.find(({ value }) => value === wanted) ??
    (price || model.takesOwnPrices ? tasks[0] : undefined) ??
    files;
  return (
    <Stack gap={5}>
      {tasks.length > 1 && (
        <Row>
          <Segments
            label="Kind of data"
            value={task.value}
            options={tasks}
            onChange={(task) => setParams({ task })}
          />
        </Row>
      )}
      {task.view}
    </Stack>
  );
}

export function DataPage(): ReactNode {
  const data = useLiveQuery(DataQuery, { id: useScenario().scenario.id });
  return <Loaded query={data}>{({ scenario }) => <Tasks scenario={scenario} />}</Loaded>;
}
