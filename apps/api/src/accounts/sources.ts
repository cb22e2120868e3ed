import type * as accounts from "@hedgerow/core/accounts";

export type User = accounts.User;
export type Viewer = accounts.User;
