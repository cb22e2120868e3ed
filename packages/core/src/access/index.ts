export { authenticate } from "./authenticate";
export { type Caller, mayEdit, type UserCaller } from "./caller";
