import { canDifferByInvestor, type Parameter } from "@hedgerow/parameters";
import { ChartSpline } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, IconButton } from "@/kit/ui/button";
import { Dialog } from "@/kit/ui/dialog";
import { Row, Stack } from "@/kit/ui/layout";
import { useForm } from "../form-state";
import { usualSpread } from "./distributions";
import styles from "./population.module.css";
import { SpreadFields } from "./spread-fields";
import { usePopulation } from "./use-population";

/** Beside a number: makes it differ between investors, or shows that it does. */
export function SpreadThis({ parameter, compact }: { parameter: Parameter; compact?: boolean }): ReactNode {
  const { withPopulation } = useForm();
  const { population, change } = usePopulation();
  const [isOpen, setOpen] = useState(false);
  const { path, label, schema } = parameter;
  const index = population.spread.findIndex((spread) => spread.path === path);
  const isSpread = index >= 0;
  if (!withPopulation || schema.control !== "number" || !canDifferByInvestor(path) || !(change || isSpread))
    return null;
  const open = (): void => {
    if (!isSpread) change?.({ spread: [...population.spread, usualSpread({ ...parameter, schema })] });
    setOpen(true);
  };
  const close = (): void => setOpen(false);
  function remove(): void {
    change?.({ spread: population.spread.toSpliced(index, 1) });
    close();
  }
  return (
    <span className={styles.spreadThis} data-spread={isSpread} data-compact={compact}>
      {isSpread && !compact ? (
        <Button small tone="quiet" aria-label={`Spread over investors: ${label}`} onClick={open}>
          <ChartSpline /> Spread over investors
        </Button>
      ) : (
        <IconButton label={`${isSpread ? "Spread over investors" : "Spread this"}: ${label}`} onClick={open}>
          <ChartSpline />
        </IconButton>
      )}
      {isOpen && (
        <Dialog
          wide
          keepsDrafts
          title={`Spread of ${label}`}
          description="Each investor draws a value of their own, and keeps it in every variant."
          onClose={close}
        >
          <Stack>
            <SpreadFields index={index} target={parameter} />
            <Row>
              <Button tone="primary" onClick={close}>
                Done
              </Button>
              {change && <Button onClick={remove}>Remove the spread</Button>}
            </Row>
          </Stack>
        </Dialog>
      )}
    </span>
  );
}
