export * from "./convert";
export * from "./lifecycle";
export * from "./notes";
export * from "./scenario";
export * from "./versions";
