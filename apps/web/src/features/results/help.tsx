import type { ReactNode } from "react";
import { href } from "@/kit/ui/address";
import { HelpLink } from "@/kit/ui/help-link";
import { Row } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";

export interface NamedModel {
  id: string;
  written: boolean;
  number?: number | null;
}

const IN_GLOSSARY: Record<string, string> = {
  uptake: "glossary#uptake",
  privateValue: "glossary#private-value",
  publicCost: "glossary#public-cost",
  meanWait: "glossary#mean-wait",
  valueOfWaiting: "glossary#value-of-waiting",
};

function pageOn(key: string, model?: NamedModel): string {
  if (Object.hasOwn(IN_GLOSSARY, key)) return IN_GLOSSARY[key] as string;
  if (!model) return "glossary#the-figures";
  return model.written ? "language#results" : `models/${model.id}#metrics`;
}

export function MetricHelp({
  metric,
  model,
}: {
  metric: { key: string; label: string };
  model?: NamedModel;
}): ReactNode {
  return <HelpLink to={pageOn(metric.key, model)} label={`Help on “${metric.label}”`} />;
}

/** A built-in model has a page in the manual. A team's model is its own documentation. */
export function ModelHelp({ model }: { model: NamedModel }): ReactNode {
  if (!model.written)
    return <HelpLink to={`models/${model.id}`}>How this model works, and its limits</HelpLink>;
  return (
    <Row gap={4}>
      <Link href={href("/model/document/", { id: model.id, version: model.number })}>
        Read version {model.number} of the model
      </Link>
      <HelpLink to="methods/written-models">How written models are solved</HelpLink>
    </Row>
  );
}
