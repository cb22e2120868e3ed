import { countOf } from "@hedgerow/parameters";
import { Play } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { Button } from "@/kit/ui/button";
import { Loaded } from "@/kit/ui/feedback";
import { Muted, Section, Stack } from "@/kit/ui/layout";
import { useAction } from "@/kit/ui/use-action";
import styles from "./studies.module.css";
import { studyHref } from "./study";

const ExampleSweepsQuery = graphql(`
  query ExampleSweeps($id: ID!) {
    scenario(id: $id) { exampleSweeps { key name description pointCount exampleName own } }
  }
`);
const Start = graphql(`
  mutation StartExampleSweep($input: StartExampleSweepInput!) { startExampleSweep(input: $input) { id } }
`);

type Sweep = ResultOf<typeof ExampleSweepsQuery>["scenario"]["exampleSweeps"][number];

function ExampleSweep({ sweep }: { sweep: Sweep }): ReactNode {
  const scenarioId = useScenario().scenario.id;
  const router = useRouter();
  const start = useAction(async () => {
    const { startExampleSweep } = await mutate(Start, { input: { scenarioId, key: sweep.key } });
    router.push(studyHref(scenarioId, startExampleSweep.id));
  });
  const run = `Run ${countOf(sweep.pointCount, "point")}`;
  return (
    <li className={styles.entry}>
      <Stack gap={1}>
        <strong>{sweep.name}</strong>
        <Muted>{sweep.description}</Muted>
        {!sweep.own && <Muted small>Written for the example “{sweep.exampleName}”.</Muted>}
      </Stack>
      <Button small busy={start.busy} aria-label={`${run}: ${sweep.name}`} onClick={() => start.run()}>
        <Play /> {run}
      </Button>
    </li>
  );
}

export function ExampleSweeps(): ReactNode {
  const query = useLiveQuery(ExampleSweepsQuery, { id: useScenario().scenario.id }, ["VERSION"]);
  return (
    <Loaded query={query}>
      {({ scenario: { exampleSweeps } }) =>
        exampleSweeps.length > 0 && (
          <Section title="Ready sweeps" description="These come with the model, and run on your baseline.">
            <ul>
              {exampleSweeps.map((sweep) => (
                <ExampleSweep key={sweep.key} sweep={sweep} />
              ))}
            </ul>
          </Section>
        )
      }
    </Loaded>
  );
}
