import { withUnit } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { Field, Select } from "@/kit/ui/inputs";

interface MetricSelectProps {
  label: string;
  value: string;
  onChange: (key: string) => void;
  /** Offered before the model's metrics. */
  others?: { key: string; label: string }[];
  /** The key of a metric not to offer. */
  without?: string;
}

export function MetricSelect({ label, value, onChange, others = [], without }: MetricSelectProps): ReactNode {
  const { metrics } = useScenario().model;
  const options = [
    ...others,
    ...metrics
      .filter(({ key }) => key !== without)
      .map(({ key, label, unit }) => ({ key, label: withUnit(label, unit) })),
  ];
  return (
    <Field label={label} help={metrics.find(({ key }) => key === value)?.help}>
      <Select value={value} onChange={(event) => onChange(event.target.value)}>
        {options.map((option) => (
          <option key={option.key} value={option.key}>
            {option.label}
          </option>
        ))}
      </Select>
    </Field>
  );
}
