// A lost database must never pass for a wrong credential.
export { isConnectionLoss } from "@hedgerow/db";
export { authenticate, credentialKind } from "./authenticate";
export { type Caller, mayEdit, type UserCaller } from "./caller";
