// Writes schema.graphql, which types the web app, and the types of the resolvers.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { core } from "nexus";
import { schemaConfig } from "../src/features";

const source = join(import.meta.dirname, "../src");

// A feature's sources.ts names the value behind each of its GraphQL types.
const modules = readdirSync(source)
  .map((feature) => ({ module: join(source, feature, "sources.ts"), alias: feature }))
  .filter(({ module }) => existsSync(module));

await core.generateSchema({
  ...schemaConfig,
  shouldGenerateArtifacts: true,
  outputs: { schema: join(source, "../schema.graphql"), typegen: join(source, "nexus.generated.ts") },
  contextType: { module: join(source, "context.ts"), export: "Context" },
  sourceTypes: { modules, mapping: { DateTime: "Date" } },
});
