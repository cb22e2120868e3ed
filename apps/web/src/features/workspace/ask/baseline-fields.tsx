import { findParameter, type Json, type ParameterSchema } from "@hedgerow/parameters";
import { type ReactNode, useState } from "react";
import { Fields } from "@/kit/parameters/parameter-field";
import { ParameterFields, ParameterForm } from "@/kit/parameters/parameter-form";
import { useParameterCheck } from "@/kit/parameters/use-check";
import { Segments } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { Row, Stack } from "@/kit/ui/layout";

interface BaselineProps {
  model: { id: string; number: number | null };
  schema: ParameterSchema;
  start: { parameters: Json; mainAssumptions: string[] };
  values: Json;
  onChange: (values: Json) => void;
}

const VIEWS = [
  { value: "main", label: "The main numbers" },
  { value: "all", label: "Everything" },
];

export function BaselineFields({ model, schema, start, values, onChange }: BaselineProps): ReactNode {
  const [view, setView] = useState("main");
  const { issues } = useParameterCheck(model, schema, values);
  const options = { values, onChange, issues, reference: { label: "Example", values: start.parameters } };
  const main = ["currency", ...start.mainAssumptions]
    .flatMap((path) => findParameter(schema, values, path) ?? [])
    // Out of its list, a field must say whose it is: "Gross margin (Wheat)".
    .map((parameter) => ({ ...parameter, schema: { ...parameter.schema, title: parameter.label } }));
  const unseen = issues.filter((issue) => !main.some(({ path }) => path === issue.path));
  return (
    <Stack>
      <Row>
        <Segments label="Assumptions shown" options={VIEWS} value={view} onChange={setView} />
      </Row>
      {view === "all" ? (
        <ParameterForm schema={schema} {...options} />
      ) : (
        <>
          <ParameterFields {...options}>
            <Fields parameters={main} />
          </ParameterFields>
          {unseen.length > 0 && (
            <Notice tone="error">{unseen.map(({ message }) => message).join(" ")}</Notice>
          )}
        </>
      )}
    </Stack>
  );
}
