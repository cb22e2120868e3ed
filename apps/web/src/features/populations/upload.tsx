import {
  countOf,
  displayUnit,
  findParameter,
  formatExact,
  formatNumber,
  formatParameter,
  type InvestorRow,
  type Json,
  type ParameterSchema,
  rowName,
  writeNumber,
} from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { FileIntake, TABLE_FILES } from "@/kit/files/file-intake";
import type { FileInput, FilePreview } from "@/kit/files/use-file-preview";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Notice } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { Muted, Stack } from "@/kit/ui/layout";
import { Table, usePage } from "@/kit/ui/table";

export const PopulationPreviewFields = graphql(`
  fragment PopulationPreviewFields on PopulationPreview { investors warnings columns { heading path label unit } }
`);

type Preview = ResultOf<typeof PopulationPreviewFields>;

export const rowsIn = ({ investors }: Preview): InvestorRow[] => investors as unknown as InvestorRow[];

const SAMPLE = "name\tgroup\tcount\nUpland\tsmall\t120\nValley\tlarge\t35\n…";
const PAGE_SIZE = 6;

interface Against {
  schema: ParameterSchema;
  values: Json;
}

/** The rows as they were understood, under the parameters that their columns were taken for. */
function ReadRows({ preview, schema, values }: Against & { preview: Preview }): ReactNode {
  const rows = rowsIn(preview);
  const { shown, first, pager } = usePage(rows, PAGE_SIZE);
  const count = rows.reduce((sum, row) => sum + row.count, 0);
  const groups = new Set(rows.flatMap(({ group }) => group || [])).size;
  function cell({ changes }: InvestorRow, path: string, unit: string): string {
    const value = changes.find((change) => change.path === path)?.value;
    if (typeof value === "number") return writeNumber(value, unit);
    const found = findParameter(schema, values, path);
    return value === undefined ? "" : found ? formatParameter(found.schema, value) : String(value);
  }
  return (
    <Stack gap={2}>
      <Notice>
        Read {countOf(rows.length, "row")}
        {groups > 0 && ` in ${countOf(groups, "group")}`}, with a count of {formatNumber(count)} in all.
      </Notice>
      {preview.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <Table label="The rows that were read">
        <thead>
          <tr>
            <th>Name</th>
            <th>Group</th>
            <th data-numeric>Count</th>
            {preview.columns.map(({ heading, path, label, unit }) => (
              <th key={path} data-numeric>
                {label}
                <small>{displayUnit(unit)}</small>
                {!heading.startsWith(label) && <small>from “{heading}”</small>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown
            .map((row, offset) => ({ row, index: first + offset }))
            .map(({ row, index }) => (
              <tr key={index}>
                <th scope="row">{rowName(row, index)}</th>
                <td>{row.group}</td>
                <td data-numeric>{formatExact(row.count)}</td>
                {preview.columns.map(({ path, unit }) => (
                  <td key={path} data-numeric>
                    {cell(row, path, unit)}
                  </td>
                ))}
              </tr>
            ))}
        </tbody>
      </Table>
      {pager}
    </Stack>
  );
}

interface IntakeProps<Read> extends Against {
  reading: FilePreview<Read>;
  /** What can be done with the rows. */
  children: (preview: Read, file: FileInput) => ReactNode;
}

/** Takes a table of investors, and shows how it was read. */
export function PopulationIntake<Read extends Preview>({
  reading,
  children,
  ...against
}: IntakeProps<Read>): ReactNode {
  return (
    <FileIntake
      reading={reading}
      accept={TABLE_FILES}
      sample={SAMPLE}
      guide={
        <>
          <Muted>
            A row an investor, under a row of headings. <strong>name</strong>, <strong>group</strong> and{" "}
            <strong>count</strong> say who it is, and for how many it stands.
          </Muted>
          <Muted>
            Any other column sets a parameter, and is headed by its label in the form or by its path. An empty
            cell keeps the scenario's value. A table downloaded from here reads back as it is.
          </Muted>
          <p>
            <HelpLink to="populations">About populations</HelpLink>
          </p>
        </>
      }
    >
      {(preview, file) => (
        <>
          <ReadRows preview={preview} {...against} />
          {children(preview, file)}
        </>
      )}
    </FileIntake>
  );
}
