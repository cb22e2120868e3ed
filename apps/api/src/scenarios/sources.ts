import type * as scenarios from "@hedgerow/core/scenarios";

export type Scenario = scenarios.Scenario;
export type ScenarioOrigin = NonNullable<scenarios.Scenario["origin"]>;
export type ScenarioVersion = scenarios.ScenarioVersion;
export type ParameterNote = scenarios.ParameterNote;
export type Clash = scenarios.AuthoredClash;
