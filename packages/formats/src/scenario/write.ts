import { jsonFile, type OutputFile, textFile } from "../files";
import { writeCsv, writeWorkbook } from "../table/write";
import { scenarioToDocument } from "./document";
import type { ScenarioFile } from "./scenario";
import { scenarioToSheet } from "./sheet-write";

export const SCENARIO_FORMATS = ["json", "yaml", "csv", "xlsx"] as const;
export type ScenarioFormat = (typeof SCENARIO_FORMATS)[number];

export async function writeScenarioFile(scenario: ScenarioFile, format: ScenarioFormat): Promise<OutputFile> {
  switch (format) {
    case "json":
      return jsonFile(scenarioToDocument(scenario));
    case "yaml": {
      const { stringify } = await import("../text/yaml");
      return textFile(
        "yaml",
        stringify(scenarioToDocument(scenario), { aliasDuplicateObjects: false, blockQuote: "literal" }),
      );
    }
    case "csv":
      return writeCsv(scenarioToSheet(scenario));
    case "xlsx":
      return writeWorkbook([{ name: "Scenario", rows: scenarioToSheet(scenario) }]);
  }
}
