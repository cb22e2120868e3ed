import { displayUnit, formatFigure, formatValue } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { partStroke } from "@/kit/charts/palette";
import { DesignName } from "@/kit/charts/swatch";
import { Notice } from "@/kit/ui/feedback";
import { Section, Stack } from "@/kit/ui/layout";
import { Table, usePage } from "@/kit/ui/table";
import type { Incidence } from "./incidence";
import styles from "./populations.module.css";

type Yardsticks = Record<"uptake" | "cost", { label: string; unit: string }>;

interface Design {
  name: string;
  colour: number;
  effect: { incidence: Incidence | null; warnings: string[] } | null;
}

const GROUPS_A_PAGE = 10;

function Heading({
  unit,
  secondary,
  children,
}: {
  unit?: string;
  secondary?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <th data-numeric data-secondary={secondary}>
      {children}
      {unit && <small>{displayUnit(unit)}</small>}
    </th>
  );
}

function Share({ share }: { share: number | null }): ReactNode {
  return (
    <td data-numeric>
      <span className={styles.share}>
        <svg width="64" height="10" aria-hidden="true">
          <path
            d={`M0 5h${64 * Math.min(1, Math.max(0, share ?? 0))}`}
            stroke={partStroke(0).colour}
            strokeWidth={10}
          />
        </svg>
        <span>{formatValue(share, "fraction")}</span>
      </span>
    </td>
  );
}

const signed = (value: number, unit: string): string => `${value > 0 ? "+" : ""}${formatFigure(value, unit)}`;

interface PartProps extends Yardsticks {
  name: string;
  incidence: Incidence;
}

function Takers({ name, incidence, uptake, cost }: PartProps): ReactNode {
  return (
    <Table label={`Who takes up under “${name}”`}>
      <thead>
        <tr>
          <th>Investors who</th>
          <Heading>Count</Heading>
          <Heading secondary unit={uptake.unit}>
            {uptake.label}
          </Heading>
          <Heading secondary unit={cost.unit}>
            Support
          </Heading>
          <Heading unit="fraction">Share of the money</Heading>
        </tr>
      </thead>
      <tbody>
        {incidence.kinds.map((takers) => (
          <tr key={takers.kind}>
            <th scope="row">{takers.label}</th>
            <td data-numeric>{formatFigure(takers.count, "")}</td>
            <td data-numeric data-secondary>
              {formatFigure(takers.uptake, uptake.unit)}
            </td>
            <td data-numeric data-secondary>
              {formatFigure(takers.cost, cost.unit)}
            </td>
            <Share share={takers.shareOfCost} />
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

function Groups({ name, incidence, uptake, cost }: PartProps): ReactNode {
  const { shown, pager } = usePage(incidence.groups, GROUPS_A_PAGE);
  return (
    <Stack gap={2}>
      <Table label={`The groups under “${name}”`}>
        <thead>
          <tr>
            <th>Group</th>
            <Heading secondary>Count</Heading>
            <Heading unit={uptake.unit}>Additional uptake</Heading>
            <Heading secondary unit={cost.unit}>
              Additional cost
            </Heading>
            <Heading unit="fraction">Windfall</Heading>
            <Heading unit="fraction">Share of the money</Heading>
          </tr>
        </thead>
        <tbody>
          {shown.map((group) => (
            <tr key={group.group}>
              <th scope="row">{group.group}</th>
              <td data-numeric data-secondary>
                {formatFigure(group.count, "")}
              </td>
              <td data-numeric>{signed(group.additionalUptake, uptake.unit)}</td>
              <td data-numeric data-secondary>
                {signed(group.additionalCost, cost.unit)}
              </td>
              <td data-numeric>{formatValue(group.windfallShare, "fraction")}</td>
              <Share share={group.shareOfCost} />
            </tr>
          ))}
        </tbody>
      </Table>
      {pager}
    </Stack>
  );
}

/** Whom each variant moves, and who gets its money. Without a population it shows nothing. */
export function WhoGains({ designs, ...yardsticks }: Yardsticks & { designs: Design[] }): ReactNode {
  const variants = designs.flatMap(({ effect, ...design }) =>
    effect && (effect.incidence || effect.warnings.length > 0) ? { ...design, ...effect } : [],
  );
  if (variants.length === 0) return null;
  return (
    <Section
      title="Who gains"
      description="Each investor is set against what they would do under the baseline. Windfall is the part of the uptake that would come anyway."
    >
      <Stack gap={6}>
        {variants.map(({ name, colour, incidence, warnings }) => (
          <Stack key={`${colour} ${name}`} gap={2}>
            <h3>
              <DesignName colour={colour}>{name}</DesignName>
            </h3>
            {warnings.map((warning) => (
              <Notice key={warning} tone="warning">
                {warning}
              </Notice>
            ))}
            {incidence && (
              <>
                <p className={styles.sentence}>{incidence.sentence}</p>
                <div className={styles.tables}>
                  <Takers name={name} incidence={incidence} {...yardsticks} />
                  {incidence.groups.length > 1 && (
                    <Groups name={name} incidence={incidence} {...yardsticks} />
                  )}
                </div>
              </>
            )}
          </Stack>
        ))}
      </Stack>
    </Section>
  );
}
