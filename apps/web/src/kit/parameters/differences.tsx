import type { ReactNode } from "react";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Stack } from "@/kit/ui/layout";
import { Table, usePage } from "@/kit/ui/table";

export const DifferenceFields = graphql(`
  fragment DifferenceFields on ParameterDifference { path label beforeText afterText }
`);

export type Difference = ResultOf<typeof DifferenceFields>;

/** A file can change thousands of values. */
const ROWS_A_PAGE = 15;

export function DifferenceTable({
  differences,
  before,
  after,
}: {
  differences: Difference[];
  before: string;
  after: string;
}): ReactNode {
  const { shown, pager } = usePage(differences, ROWS_A_PAGE);
  return (
    <Stack gap={2}>
      {" "}
      <Table label={`${before} against ${after.toLowerCase()}`}>
        <thead>
          <tr>
            <th>Parameter</th>
            <th>{before}</th>
            <th>{after}</th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ path, label, beforeText, afterText }) => (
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
      {pager}
    </Stack>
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
