import {
  activeChildren,
  type GroupSchema,
  groupDefaults,
  groupFor,
  isScalar,
  type KindsSchema,
  kindOf,
  type Parameter,
} from "@hedgerow/parameters";
import { type ReactNode, useId } from "react";
import { Check, FieldError, Select } from "@/kit/ui/inputs";
import { FieldRow, FormFold, ScalarField, useSetter } from "./field-row";
import { fieldState, useForm } from "./form-state";
import { ListField } from "./list-field";
import { WithFan } from "./process-fan";

export function isPlainGroup({ schema }: Parameter): boolean {
  return schema.control === "group" && schema.nullLabel === undefined;
}

/** Whether anything is left of it once the levers have been taken to the top. */
export function hasOwnFields(parameter: Parameter): boolean {
  const { schema } = parameter;
  if (schema.lever || (schema.control === "choice" && schema.const !== undefined)) return false;
  return !isPlainGroup(parameter) || activeChildren(parameter).some(hasOwnFields);
}

export function Fields({ parameters }: { parameters: Parameter[] }): ReactNode {
  return parameters.map((parameter) => <ParameterField key={parameter.path} parameter={parameter} />);
}

/** A group's fields, with its technical settings folded. */
export function GroupFields({ group }: { group: Parameter }): ReactNode {
  const { error } = fieldState(useForm(), group);
  const fields = activeChildren(group).filter((child) => group.schema.lever || hasOwnFields(child));
  const technical = group.schema.advanced ? [] : fields.filter(({ schema }) => schema.advanced);
  return (
    <WithFan group={group}>
      {isPlainGroup(group) && <FieldError>{error}</FieldError>}
      <Fields parameters={fields.filter((field) => !technical.includes(field))} />
      {technical.length > 0 && (
        <FormFold title="Technical settings" holds={technical}>
          <Fields parameters={technical} />
        </FormFold>
      )}
    </WithFan>
  );
}

/** An optional group, or a choice between kinds: one control, and the fields that follow from it. */
function SwitchedGroup({ parameter }: { parameter: Parameter<GroupSchema | KindsSchema> }): ReactNode {
  const id = useId();
  const set = useSetter();
  const { path, schema, value } = parameter;
  const control =
    schema.control === "kinds" ? (
      <Select
        id={id}
        disabled={!set}
        value={kindOf(groupFor(schema, value))}
        onChange={(event) => set?.(path, groupDefaults(groupFor(schema, { kind: event.target.value })))}
      >
        {schema.oneOf.map((branch) => (
          <option key={branch.title} value={kindOf(branch)}>
            {branch.title}
          </option>
        ))}
      </Select>
    ) : (
      <Check
        id={id}
        disabled={!set}
        label={value === null ? `Off: ${schema.nullLabel}` : "On"}
        checked={value !== null}
        onChange={(event) => set?.(path, event.target.checked ? groupDefaults(schema) : null)}
      />
    );
  return (
    <>
      <FieldRow parameter={parameter} id={id} control={control} />
      <GroupFields group={parameter} />
    </>
  );
}

/** Any parameter, with all that lies below it. It must lie inside `ParameterFields`. */
export function ParameterField({ parameter }: { parameter: Parameter }): ReactNode {
  const { schema } = parameter;
  if (isScalar(schema)) return <ScalarField parameter={{ ...parameter, schema }} />;
  if (schema.control === "list") {
    const renderItem = (item: Parameter): ReactNode =>
      isPlainGroup(item) ? <GroupFields group={item} /> : <ParameterField parameter={item} />;
    return <ListField parameter={{ ...parameter, schema }} renderItem={renderItem} />;
  }
  if (!isPlainGroup(parameter)) return <SwitchedGroup parameter={{ ...parameter, schema }} />;
  return (
    <FormFold title={schema.title} holds={[parameter]} startsOpen>
      <GroupFields group={parameter} />
    </FormFold>
  );
}
