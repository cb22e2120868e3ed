import type { GraphQLSchema } from "graphql";
import { makeSchema } from "nexus";
import { schemaConfig } from "./features";

export const schema: GraphQLSchema = makeSchema({ ...schemaConfig, shouldGenerateArtifacts: false });
