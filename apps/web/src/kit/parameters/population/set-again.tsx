import { formatExact, type InvestorRow } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import styles from "../form.module.css";
import { useForm } from "../form-state";
import { usePopulation } from "./use-population";

const counts = new WeakMap<InvestorRow[], Map<string, number>>();

/** Counted once for a table, since every field of the form asks. */
function rowsSetting(rows: InvestorRow[], wanted: string): number {
  let byPath = counts.get(rows);
  if (!byPath) {
    byPath = new Map();
    for (const { changes } of rows)
      for (const { path } of changes) byPath.set(path, (byPath.get(path) ?? 0) + 1);
    counts.set(rows, byPath);
  }
  return byPath.get(wanted) ?? 0;
}

/** Says at a field that the population sets it again, so that nobody changes it in vain. */
export function SetAgain({ path }: { path: string }): ReactNode {
  const { withPopulation } = useForm();
  const { investors, spread, targeting } = usePopulation().population;
  if (!withPopulation) return null;
  if (spread.some((one) => one.path === path && !one.relative))
    return <p className={styles.scaling}>Not used: every investor draws a value from the spread.</p>;
  const rows = rowsSetting(investors, path);
  const groups = targeting.flatMap((one) => (one.path === path ? `“${one.group}”` : []));
  const whose = [
    ...(rows > 0 ? [`${formatExact(rows)} of the population's ${formatExact(investors.length)} rows`] : []),
    ...(groups.length > 3 ? [`${groups.length} groups`] : groups),
  ];
  return (
    whose.length > 0 && (
      <p className={styles.scaling}>Set again for {new Intl.ListFormat("en-GB").format(whose)}.</p>
    )
  );
}
