import { childParameter, groupName, type Parameter, targetOf } from "@hedgerow/parameters";
import { X } from "lucide-react";
import { type ReactNode, useId, useMemo, useState } from "react";
import { Button } from "@/kit/ui/button";
import { FieldError, Select } from "@/kit/ui/inputs";
import { Row } from "@/kit/ui/layout";
import { usePage } from "@/kit/ui/table";
import formStyles from "../form.module.css";
import { useForm } from "../form-state";
import { ParameterField } from "../parameter-field";
import { ParameterPicker } from "../parameter-picker";
import styles from "./population.module.css";
import { groupsOf } from "./rows";
import { ownParameters, usePopulation } from "./use-population";

const PAGE_SIZE = 12;

/** The levers that have a value of their own for a group, and the means to add one. */
export function Targeting({ root }: { root: Parameter }): ReactNode {
  const { issues = [], withPopulation } = useForm();
  const { population, change: edit } = usePopulation();
  // Sliders move the targeted levers, but only the whole form adds and removes them.
  const change = withPopulation ? edit : undefined;
  const { investors, targeting } = population;
  const groups = useMemo(() => groupsOf(investors), [investors]);
  const id = useId();
  const [wanted, setWanted] = useState("");
  const group = groups.includes(wanted) ? wanted : groups[0];
  const { shown, first, pager, turnTo } = usePage(targeting, PAGE_SIZE);
  const isFree = ({ path }: Parameter): boolean =>
    !targeting.some((one) => one.group === group && one.path === path);
  return (
    <div data-path="population.targeting">
      {shown.map((target, offset) => {
        const index = first + offset;
        const path = `population.targeting.${index}`;
        const lever = `${path}.value`
          .split(".")
          .reduce<Parameter | undefined>((parent, step) => parent && childParameter(parent, step), root);
        const label = `${targetOf(root, { ...target })?.label ?? target.path} for ${groupName(target.group)}`;
        const others = issues.filter((issue) => [path, `${path}.path`, `${path}.group`].includes(issue.path));
        return (
          <div key={`${target.group}\n${target.path}`} data-path={path}>
            <div className={styles.target}>
              <h3 className={formStyles.item}>{label}</h3>
              {change && (
                <Button
                  small
                  tone="quiet"
                  aria-label={`Remove ${label}`}
                  onClick={() => change({ targeting: targeting.toSpliced(index, 1) })}
                >
                  <X /> Remove
                </Button>
              )}
            </div>
            {lever && lever.schema.control !== "setting" && <ParameterField parameter={lever} />}
            <FieldError>{others.map(({ message }) => message).join(" ")}</FieldError>
          </div>
        );
      })}
      {pager}
      {change && group !== undefined && (
        <div className={styles.newTarget}>
          <Row>
            <label className={styles.group} htmlFor={id}>
              For the group
              <Select id={id} value={group} onChange={({ target }) => setWanted(target.value)}>
                {groups.map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </Select>
            </label>
            <ParameterPicker
              label="Target a lever"
              parameters={ownParameters(root).filter((one) => one.schema.lever && isFree(one))}
              onPick={({ path, value = null }) => {
                change({ targeting: [...targeting, { group, path, value }] });
                turnTo(targeting.length);
              }}
            />
          </Row>
        </div>
      )}
    </div>
  );
}
