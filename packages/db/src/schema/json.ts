export type { JsonObject, ParameterChange as StoredChange } from "@hedgerow/parameters";
