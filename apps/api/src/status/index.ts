import { objectType, queryField } from "nexus";

export const ServerStatus = objectType({
  name: "ServerStatus",
  description: "What the server can do at present.",
  definition(t) {
    t.boolean("readOnly", {
      description: "Whether changes are refused, as they are while its disk is nearly full.",
    });
    t.nullable.string("reason", { description: "Why they are refused, in words for a user." });
  },
});

export const serverStatus = queryField("serverStatus", {
  type: "ServerStatus",
  description: "What the server can do at present.",
  resolve(_, __, { caller }) {
    const reason = caller.core.disk()?.problem;
    return { readOnly: reason !== undefined, reason };
  },
});
