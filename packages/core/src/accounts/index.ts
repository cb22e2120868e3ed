export { type ApiToken, createApiToken, listApiTokens, type NewApiToken, revokeApiToken } from "./tokens";
export { changePassword, hasPassword, renameUser, type User, usersById } from "./users";
