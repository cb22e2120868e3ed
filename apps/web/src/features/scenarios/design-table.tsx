import { displayUnit, withUnit } from "@hedgerow/parameters";
import { Ellipsis } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { ErrorNote, MetricCell } from "@/features/results/metric-table";
import { cancelRun, isUnderWay, needsRun, runHref, startRun } from "@/features/results/run";
import { RunStatus } from "@/features/results/run-status";
import { DesignName } from "@/kit/charts/swatch";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { summariseDifferences } from "@/kit/parameters/differences";
import { href } from "@/kit/ui/address";
import { Button, IconButton } from "@/kit/ui/button";
import { Badge } from "@/kit/ui/feedback";
import { Link } from "@/kit/ui/link";
import { Menu, MenuItem } from "@/kit/ui/menu";
import { Table, usePage } from "@/kit/ui/table";
import { toast } from "@/kit/ui/toast";
import { useAction } from "@/kit/ui/use-action";
import { createVariant } from "./create-variant";
import styles from "./design-table.module.css";
import type { Design } from "./designs";
import { PromoteDialog } from "./history/promote-dialog";
import { scenarioHref, useScenario, variantHref } from "./scenario";

const ArchiveVariant = graphql(`mutation ArchiveVariant($id: ID!) { archiveVariant(id: $id) { id } }`);

/** The metrics by which the designs of any model are judged. */
const SCORECARD = ["uptake", "publicCost", "privateValue", "meanWait"];

const DESIGNS_A_PAGE = 25;

/** Run or Cancel, whichever applies. */
export function RunButton({ design }: { design: Design }): ReactNode {
  const { scenario, canEdit } = useScenario();
  const start = useAction(() => startRun({ scenarioId: scenario.id, variantId: design.id }));
  const cancel = useAction(cancelRun);
  const run = design.latestRun;
  if (!canEdit) return null;
  if (run && isUnderWay(run))
    return (
      <Button
        small
        aria-label={`Cancel ${design.name}`}
        busy={cancel.busy}
        onClick={() => cancel.run(run.id)}
      >
        Cancel
      </Button>
    );
  if (!needsRun(run) || design.issues.length > 0) return null;
  return (
    <Button small aria-label={`Run ${design.name}`} busy={start.busy} onClick={() => start.run()}>
      Run
    </Button>
  );
}

function nameOfCopy(name: string, designs: Design[]): string {
  for (let count = 1; ; count++) {
    const copy = `${name.slice(0, 185)} (copy${count > 1 ? ` ${count}` : ""})`;
    if (!designs.some((design) => design.name === copy)) return copy;
  }
}

function DesignMenu({ design, designs }: { design: Design; designs: Design[] }): ReactNode {
  const router = useRouter();
  const { id, name, description, changes, latestRun, issues, differences } = design;
  const [promoting, setPromoting] = useState(false);
  const { scenario, canEdit } = useScenario();
  const archive = useAction(async (variantId: string) => {
    await mutate(ArchiveVariant, { id: variantId });
    toast(`Archived “${name}”. You can bring it back under History.`);
  });
  const duplicate = useAction(async () => {
    const copy = nameOfCopy(name, designs);
    const copyId = await createVariant({ scenarioId: scenario.id, name: copy, description, changes });
    toast(`Added “${copy}”.`);
    router.push(variantHref(scenario.id, copyId));
  });
  const editor = id ? variantHref(scenario.id, id) : href("/scenario/edit/", { id: scenario.id });
  return (
    <>
      <Menu
        trigger={
          <IconButton label={`Actions for ${name}`}>
            <Ellipsis />
          </IconButton>
        }
      >
        <MenuItem href={editor}>{canEdit ? "Edit" : "See its inputs"}</MenuItem>
        {canEdit && id && issues.length === 0 && (
          <MenuItem onSelect={() => duplicate.run()}>Duplicate</MenuItem>
        )}
        {latestRun && <MenuItem href={runHref(latestRun.id)}>Open its run</MenuItem>}
        <MenuItem href={href("/scenario/history/", { id: scenario.id, variant: id })}>History</MenuItem>
        {canEdit && id && issues.length === 0 && differences.length > 0 && (
          <MenuItem onSelect={() => setPromoting(true)}>Make it the baseline</MenuItem>
        )}
        {canEdit && id && <MenuItem onSelect={() => archive.run(id)}>Archive</MenuItem>}
      </Menu>
      {promoting && id && (
        <PromoteDialog variantId={id} design={design} onClose={() => setPromoting(false)} />
      )}
    </>
  );
}

/** The designs, a row each, with their state and scorecard. */
export function DesignTable({ designs, chosen }: { designs: Design[]; chosen: Design }): ReactNode {
  const { scenario, model } = useScenario();
  const columns = model.metrics.filter(({ key, headline }) => headline || SCORECARD.includes(key));
  const { shown: rows, pager } = usePage(designs, DESIGNS_A_PAGE, designs.indexOf(chosen));
  const shown = rows
    .flatMap(({ latestRun }) => latestRun?.result?.metrics ?? [])
    .filter(({ key }) => columns.some((column) => column.key === key));
  return (
    <>
      <Table label="Designs" stacked>
        <thead>
          <tr>
            <th>Design</th>
            <th>State</th>
            {columns.map(({ key, label, unit, help }) => (
              <th key={key} data-numeric title={help}>
                {label}
                <small>{displayUnit(unit)}</small>
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((design) => (
            <tr key={design.id ?? ""} data-chosen={design === chosen}>
              <th scope="row" className={styles.design}>
                <DesignName colour={design.colour}>
                  <Link
                    href={scenarioHref(scenario.id, design.id)}
                    scroll={false}
                    aria-current={design === chosen}
                  >
                    {design.name}
                  </Link>
                </DesignName>
                {design.id && design.issues.length === 0 && (
                  <small>{summariseDifferences(design.differences)}</small>
                )}
              </th>
              <td>
                {design.issues.length > 0 ? (
                  <Badge tone="error">No longer fits</Badge>
                ) : (
                  <RunStatus run={design.latestRun} />
                )}
              </td>
              {columns.map(({ key, label, unit }) => (
                <MetricCell
                  key={key}
                  unit={unit}
                  label={withUnit(label, unit)}
                  metric={design.latestRun?.result?.metrics.find((metric) => metric.key === key)}
                />
              ))}
              <td>
                <div className={styles.actions}>
                  <RunButton design={design} />
                  <DesignMenu design={design} designs={designs} />
                </div>
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
      {pager}
      <ErrorNote metrics={shown} />
    </>
  );
}
