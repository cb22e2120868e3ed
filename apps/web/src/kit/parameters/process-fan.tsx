import { fanOf, type Parameter } from "@hedgerow/parameters";
import { lazy, type ReactNode, Suspense } from "react";
import styles from "./form.module.css";
import { useForm } from "./form-state";

// Most forms draw no chart, and need not load the library.
const FanChart = lazy(async () => ({ default: (await import("@/kit/charts/fan-chart")).FanChart }));

/** A group's fields and, if they set a random process, its fan of futures beside them. */
export function WithFan({ group, children }: { group: Parameter; children: ReactNode }): ReactNode {
  const fan = fanOf(useForm().values, group);
  if (group.schema.control !== "group" || !group.schema.process) return children;
  return (
    <div className={styles.withFan}>
      <div className={styles.form}>{children}</div>
      <div className={styles.fan}>
        <Suspense>
          {fan && (
            <FanChart
              history={[]}
              fan={fan}
              label={fan.label}
              unit={fan.unit}
              title="The futures that these values give"
              note="Half of all futures lie in the darker band, and nine in ten in the whole fan."
              xTitle="Years from the start"
            />
          )}
        </Suspense>
      </div>
    </div>
  );
}
