import {
  activeChildren,
  isPopulation,
  leversOf,
  type Parameter,
  type ParameterSchema,
  rootParameter,
} from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { Muted, Section, Stack } from "@/kit/ui/layout";
import { FormFold } from "./field-row";
import styles from "./form.module.css";
import { FormContext, type FormOptions } from "./form-state";
import { Fields, GroupFields, hasOwnFields, isPlainGroup } from "./parameter-field";
import { PopulationSection } from "./population/population-section";
import { Targeting } from "./population/targeting";

/** A written model's parameters stand under the headings that its text gives them. */
function inSections(parameters: Parameter[]): [string, Parameter[]][] {
  const titleOf = ({ schema }: Parameter): string => schema.section ?? "General";
  return [...new Set(parameters.map(titleOf))].map((title) => [
    title,
    parameters.filter((parameter) => titleOf(parameter) === title),
  ]);
}

/** Holds the values for any `ParameterField` or `LeverFields` inside it. */
export function ParameterFields({ children, ...options }: FormOptions & { children: ReactNode }): ReactNode {
  return (
    <FormContext value={options}>
      <div className={styles.form}>{children}</div>
    </FormContext>
  );
}

/** Every lever, those of a list item under the item's name, and those for a group last. */
export function LeverFields({ root }: { root: Parameter }): ReactNode {
  const levers = leversOf(root).filter(({ scope }) => !scope);
  const items = [...new Set([undefined, ...levers.map(({ item }) => item)])];
  return (
    <div>
      {items.map((item) => (
        <div key={item ?? ""}>
          {item && <h3 className={styles.item}>{item}</h3>}
          <Fields parameters={levers.filter((lever) => lever.item === item)} />
        </div>
      ))}
      <Targeting root={root} />
    </div>
  );
}

/** All of a model's parameters: levers, then assumptions and technical settings, then the population. */
export function ParameterForm({
  schema,
  unfolded = false,
  ...options
}: FormOptions & { schema: ParameterSchema; unfolded?: boolean }): ReactNode {
  const root = rootParameter(schema, options.values);
  const own = activeChildren(root).filter((child) => !isPopulation(child.schema) && hasOwnFields(child));
  const currency = own.filter(({ schema }) => schema.control === "text" && schema.format === "currency");
  const rest = own.filter((parameter) => !currency.includes(parameter));
  const technical = rest.filter((parameter) => parameter.schema.advanced);
  const ordinary = rest.filter((parameter) => !parameter.schema.advanced);
  const general = ordinary.filter((parameter) => !isPlainGroup(parameter));
  const withPopulation = activeChildren(root).some((child) => isPopulation(child.schema));
  return (
    <ParameterFields {...options} withPopulation={withPopulation}>
      <Stack gap={6}>
        <Section title="Policy levers" description="What a policymaker can set.">
          <LeverFields root={root} />
        </Section>
        <Section title="Assumptions" description="The investor, the technology and the market.">
          <div>
            <Fields parameters={currency} />
            {ordinary.filter(isPlainGroup).map((group) => (
              <FormFold key={group.path} title={group.label} holds={[group]} startsOpen={unfolded}>
                <Stack gap={2}>
                  <Muted>{group.schema.description}</Muted>
                  <div>
                    <GroupFields group={group} />
                  </div>
                </Stack>
              </FormFold>
            ))}
            {inSections(general).map(([title, parameters]) => (
              <FormFold key={title} title={title} holds={parameters} startsOpen={unfolded}>
                <Fields parameters={parameters} />
              </FormFold>
            ))}
            {technical.length > 0 && (
              <FormFold title="Technical settings" holds={technical}>
                <Fields parameters={technical} />
              </FormFold>
            )}
          </div>
        </Section>
        {withPopulation && <PopulationSection root={root} />}
      </Stack>
    </ParameterFields>
  );
}
