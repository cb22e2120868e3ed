export * from "./invitations";
export * from "./members";
export * from "./team";
