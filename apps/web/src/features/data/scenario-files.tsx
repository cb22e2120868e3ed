import { Download as DownloadIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Download } from "@/features/results/export/download-menu";
import { fetchFile } from "@/features/results/export/fetch-file";
import { scenarioHref, useScenario } from "@/features/scenarios/scenario";
import { Button } from "@/kit/ui/button";
import { Muted, Row, Section, Stack } from "@/kit/ui/layout";
import { toast } from "@/kit/ui/toast";
import { useAction } from "@/kit/ui/use-action";
import { ScenarioImport } from "./scenario-import";

export function ScenarioFiles({ downloads }: { downloads: Download[] }): ReactNode {
  const { scenario, canEdit } = useScenario();
  const router = useRouter();
  const save = useAction(fetchFile);
  return (
    <Stack gap={6}>
      <Section
        title="Export this scenario"
        description={`The assumptions of version ${scenario.latest.number} and every variant, in a file that imports again. Results download from their own pages.`}
      >
        <Row>
          {downloads.map(({ format, label, url }) => (
            <Button key={format} onClick={() => save.run(url)}>
              <DownloadIcon /> {label}
            </Button>
          ))}
        </Row>
      </Section>
      <Section
        title="Import into this scenario"
        description="The file's baseline becomes a new version. Variants are matched by name, and those that the file lacks stay as they are. You see the changes before anything is stored."
      >
        {canEdit ? (
          <ScenarioImport
            target={{ scenarioId: scenario.id }}
            onImported={(id) => {
              toast("The file is imported.");
              router.push(scenarioHref(id));
            }}
          />
        ) : (
          <Muted>
            {scenario.archivedAt ? "An archived scenario cannot be changed." : "Only an editor can import."}
          </Muted>
        )}
      </Section>
    </Stack>
  );
}
