import {
  canDifferByInvestor,
  type Json,
  type Parameter,
  type Population,
  populationOf,
  type ScalarSchema,
  scalarsOf,
  withValue,
} from "@hedgerow/parameters";
import { useForm } from "../form-state";

interface PopulationInForm {
  population: Population;
  /** Undefined in a form that is for reading. */
  change?: (parts: Partial<Population>) => void;
}

export function usePopulation(): PopulationInForm {
  const { values, onChange } = useForm();
  const population = populationOf(values);
  const set = (parts: Partial<Population>): void =>
    onChange?.(withValue(values, "population", { ...population, ...parts } as unknown as Json));
  return { population, change: onChange && set };
}

/** The single values in which investors may differ. */
export function ownParameters(root: Parameter): Parameter<ScalarSchema>[] {
  return scalarsOf(root).filter(({ path }) => canDifferByInvestor(path));
}
