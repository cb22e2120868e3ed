export type { Json, JsonObject, ParameterChange as StoredChange } from "@hedgerow/parameters";
