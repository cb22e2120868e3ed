import type { ReactNode } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { Table } from "@/ui/table";

export const DifferenceFields = graphql(`
  fragment DifferenceFields on ParameterDifference { path label beforeText afterText }
`);

export type Difference = ResultOf<typeof DifferenceFields>;

export function DifferenceTable({
  differences,
  before,
  after,
}: {
  differences: Difference[];
  before: string;
  after: string;
}): ReactNode {
  return (
    <Table label={`${before} against ${after.toLowerCase()}`}>
      <thead>
        <tr>
          <th>Parameter</th>
          <th>{before}</th>
          <th>{after}</th>
        </tr>
      </thead>
      <tbody>
        {differences.map(({ path, label, beforeText, afterText }) => (
          <tr key={path}>
            <th scope="row">{label}</th>
            <td>{beforeText}</td>
            <td>
              <strong>{afterText}</strong>
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

/** The first few differences, in a line. */
export function summariseDifferences(differences: Difference[]): string {
  const named = differences.slice(0, 2).map(({ label, afterText }) => `${label}: ${afterText}`);
  return (
    [...named, ...(differences.length > 2 ? [`${differences.length - 2} more`] : [])].join(" · ") ||
    "The same as the baseline"
  );
}
