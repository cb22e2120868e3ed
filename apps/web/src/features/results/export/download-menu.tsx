import { ChevronDown, Download as DownloadIcon } from "lucide-react";
import { type ReactNode, useState } from "react";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Button } from "@/kit/ui/button";
import { FormDialog } from "@/kit/ui/dialog";
import { Field, Input } from "@/kit/ui/inputs";
import { Menu, MenuItem } from "@/kit/ui/menu";
import { readStored, writeStored } from "@/kit/ui/storage";
import { useAction } from "@/kit/ui/use-action";
import { fetchFile } from "./fetch-file";

export const DownloadFields = graphql(`fragment DownloadFields on Download { format label url }`);

export type Download = ResultOf<typeof DownloadFields>;

function IamcDialog({ url, onClose }: { url: string; onClose: () => void }): ReactNode {
  const [last] = useState(() => readStored<{ startYear?: string; region?: string }>("iamc"));
  async function save(read: (name: string) => string): Promise<void> {
    const [startYear, region] = [read("startYear").trim(), read("region").trim()];
    await fetchFile(`${url}&${new URLSearchParams({ startYear, ...(region && { region }) })}`);
    writeStored("iamc", { startYear, region });
  }
  return (
    <FormDialog
      title="Yearly series in the IAMC format"
      description="The table that scenario databases and pyam read: a row a variable, a column a calendar year."
      submit="Download"
      onSubmit={save}
      onClose={onClose}
    >
      <Field label="Start year" help="The calendar year in which the model's first year falls.">
        <Input
          name="startYear"
          inputMode="numeric"
          required
          pattern="\s*\d{4}\s*"
          title="A year of four digits"
          defaultValue={last?.startYear ?? new Date().getFullYear()}
        />
      </Field>
      <Field label="Region" help="It fills the Region column, and changes no number.">
        <Input name="region" placeholder="World" defaultValue={last?.region} />
      </Field>
    </FormDialog>
  );
}

export function DownloadMenu({ downloads }: { downloads: readonly Download[] }): ReactNode {
  const [iamcUrl, setIamcUrl] = useState<string>();
  const save = useAction(fetchFile);
  return (
    <>
      <Menu
        trigger={
          <Button small busy={save.busy} disabled={downloads.length === 0}>
            <DownloadIcon /> Download <ChevronDown />
          </Button>
        }
      >
        {downloads.map(({ format, label, url }) => (
          <MenuItem
            key={format}
            onSelect={() => (format.startsWith("iamc") ? setIamcUrl(url) : save.run(url))}
          >
            {format.startsWith("iamc") ? `${label}…` : label}
          </MenuItem>
        ))}
      </Menu>
      {iamcUrl && <IamcDialog url={iamcUrl} onClose={() => setIamcUrl(undefined)} />}
    </>
  );
}
