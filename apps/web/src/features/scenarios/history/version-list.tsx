import type { ReactNode } from "react";
import { formatMoment } from "@/kit/format/dates";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Button } from "@/kit/ui/button";
import { Badge } from "@/kit/ui/feedback";
import { Row } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import { useAction } from "@/kit/ui/use-action";
import styles from "./history.module.css";

export const VersionFields = graphql(`
  fragment VersionFields on ScenarioVersion { number message createdAt author { name } }
`);

/** A scenario's version or a variant's. */
export type Version = ResultOf<typeof VersionFields>;

interface VersionListProps {
  versions: Version[];
  latest: number;
  chosen: number;
  onChoose: (number: number) => void;
  onRestore?: (number: number) => Promise<void>;
  onFork?: (number: number) => void;
}

export function VersionList({
  versions,
  latest,
  chosen,
  onChoose,
  onRestore,
  onFork,
}: VersionListProps): ReactNode {
  const restore = useAction(async (number: number) => onRestore?.(number));
  return (
    <Table label="Versions">
      <thead>
        <tr>
          <th>Version</th>
          <th>Saved</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {versions.map(({ number, message, createdAt, author }) => (
          <tr key={number} data-chosen={number === chosen}>
            <th scope="row" className={styles.version}>
              <button
                type="button"
                className={styles.choose}
                aria-current={number === chosen}
                onClick={() => onChoose(number)}
              >
                Version {number}
              </button>{" "}
              {number === latest && <Badge tone="good">Current</Badge>}
              <p>{message}</p>
            </th>
            <td>
              {author?.name ?? "Hedgerow"}
              <small>{formatMoment(createdAt)}</small>
            </td>
            <td>
              <Row gap={1}>
                {onFork && (
                  <Button small aria-label={`Fork version ${number}`} onClick={() => onFork(number)}>
                    Fork
                  </Button>
                )}
                {onRestore && number !== latest && (
                  <Button
                    small
                    aria-label={`Restore version ${number}`}
                    busy={restore.busy}
                    onClick={() => restore.run(number)}
                  >
                    Restore
                  </Button>
                )}
              </Row>
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
