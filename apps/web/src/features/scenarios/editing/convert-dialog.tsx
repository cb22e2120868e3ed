import {
  convertParameters,
  currencyOf,
  diffParameters,
  isObject,
  type Json,
  readNumber,
} from "@hedgerow/parameters";
import { type ReactNode, useState } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { CurrencySelect, NumberInput } from "@/kit/parameters/controls";
import { DifferenceTable } from "@/kit/parameters/differences";
import { FormDialog } from "@/kit/ui/dialog";
import { Field, Input } from "@/kit/ui/inputs";
import { Muted } from "@/kit/ui/layout";
import { toast } from "@/kit/ui/toast";
import { useScenario } from "../scenario";
import { UnsavedEdits } from "./unsaved-edits";

const Convert = graphql(`
  mutation ConvertScenario($input: ConvertScenarioInput!) { convertScenario(input: $input) { number } }
`);

function problemOf(rate: Json): string | undefined {
  if (typeof rate === "string") return readNumber(rate, "").problem;
  return typeof rate === "number" && rate <= 0 ? "The rate must be above 0." : undefined;
}

/** Restates all of a scenario's money, after showing what each amount will become. */
export function ConvertDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { scenario, schema } = useScenario();
  // The rate is typed for the currency that the dialog opened with.
  const [{ number: baseVersion, parameters }] = useState(scenario.latest);
  const [currency, setCurrency] = useState("");
  const [rate, setRate] = useState<Json>(null);
  const from = currencyOf(schema, parameters);
  const isReady = currency !== "" && currency !== from && typeof rate === "number" && rate > 0;
  const converted =
    isReady && isObject(parameters) && convertParameters(schema, parameters, { currency, rate });

  async function submit(read: (name: string) => string): Promise<void> {
    if (!isReady) throw new Error("Choose another currency, and give its rate.");
    const input = { scenarioId: scenario.id, baseVersion, currency, rate, message: read("source") };
    const { convertScenario } = await mutate(Convert, { input });
    toast(`Converted to ${currency}, as version ${convertScenario.number}.`);
  }
  return (
    <FormDialog
      wide
      title="Convert at a rate"
      description="Saves a new version of the scenario and of each variant, with all money restated. The decisions stay the same."
      submit="Convert"
      onSubmit={submit}
      onClose={onClose}
    >
      <UnsavedEdits consequence={`They are in ${from}, so save or discard them first.`} />
      <Field
        label="New currency"
        error={currency === from ? `The amounts are in ${from} already.` : undefined}
      >
        <CurrencySelect value={currency} onChange={(event) => setCurrency(event.target.value)} />
      </Field>
      <Field label={`What 1 ${from} buys${currency && ` in ${currency}`}`} error={problemOf(rate)}>
        <NumberInput unit="" nullLabel="The rate" value={rate} onChange={setRate} />
      </Field>
      <Field label="Source of the rate (optional)" help="It stands beside the rate in the version's message.">
        <Input name="source" />
      </Field>
      {converted ? (
        <DifferenceTable
          differences={diffParameters(schema, parameters, converted)}
          before="Now"
          after="Converted"
        />
      ) : (
        <Muted>With a currency and a rate, you see here what each amount will become.</Muted>
      )}
    </FormDialog>
  );
}
