import {
  countOf,
  type InvestorRow,
  isObject,
  type Json,
  MOST_INVESTOR_ROWS,
  withoutPopulation,
} from "@hedgerow/parameters";
import { FileUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PopulationIntake, PopulationPreviewFields, rowsIn } from "@/features/populations/upload";
import { DownloadFields, DownloadMenu } from "@/features/results/export/download-menu";
import { useFilePreview } from "@/kit/files/use-file-preview";
import { query } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Dialog } from "@/kit/ui/dialog";
import { Row } from "@/kit/ui/layout";
import { toast } from "@/kit/ui/toast";
import { useScenario } from "../scenario";

const Preview = graphql(
  `
    query PreviewPopulation($input: PreviewPopulationInput!) {
      previewPopulation(input: $input) { ...PopulationPreviewFields }
    }
  `,
  [PopulationPreviewFields],
);

const DownloadsQuery = graphql(
  `
    query PopulationDownloads($id: ID!, $variantId: ID) {
      scenario(id: $id) { populationDownloads(variantId: $variantId) { ...DownloadFields } }
    }
  `,
  [DownloadFields],
);

interface TableProps {
  /** The form's. */
  values: Json;
  rows: InvestorRow[];
  setRows: (rows: InvestorRow[]) => void;
}

function UploadDialog({ values, rows, setRows, onClose }: TableProps & { onClose: () => void }): ReactNode {
  const { scenario, schema } = useScenario();
  const reading = useFilePreview(async (file) => {
    const parameters = isObject(values) ? withoutPopulation(values) : undefined;
    return (await query(Preview, { input: { scenarioId: scenario.id, file, parameters } })).previewPopulation;
  });
  function take(taken: InvestorRow[]): void {
    setRows(taken);
    toast(`The table now has ${countOf(taken.length, "row")}. Save to keep them.`);
    onClose();
  }
  return (
    <Dialog
      wide
      title="Upload or paste a table of investors"
      description="The rows go into the form. Nothing is stored until you save."
      onClose={onClose}
    >
      <PopulationIntake reading={reading} schema={schema} values={values}>
        {(preview) => (
          <Row>
            <Button tone="primary" onClick={() => take(rowsIn(preview))}>
              {rows.length > 0 ? `Replace the table's ${countOf(rows.length, "row")}` : "Use these rows"}
            </Button>
            {rows.length > 0 && rows.length + rowsIn(preview).length <= MOST_INVESTOR_ROWS && (
              <Button onClick={() => take([...rows, ...rowsIn(preview)])}>Add below them</Button>
            )}
          </Row>
        )}
      </PopulationIntake>
    </Dialog>
  );
}

export function PopulationDownloads({ variantId }: { variantId?: string }): ReactNode {
  const { data } = useLiveQuery(DownloadsQuery, { id: useScenario().scenario.id, variantId });
  return <DownloadMenu downloads={data?.scenario.populationDownloads ?? []} />;
}

/** The files of the form's table of investors. */
export function TableTools({
  setRows,
  ...table
}: Omit<TableProps, "setRows"> & Partial<TableProps>): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const variantId = useParam("variant");
  return (
    <>
      {setRows && (
        <Button onClick={() => setOpen(true)}>
          <FileUp /> Upload or paste a table
        </Button>
      )}
      {table.rows.length > 0 && <PopulationDownloads variantId={variantId} />}
      {isOpen && setRows && <UploadDialog {...table} setRows={setRows} onClose={() => setOpen(false)} />}
    </>
  );
}
