import { models } from "@hedgerow/solver";
import { withPopulation } from "@hedgerow/solver/population";
import { serveModels } from "../../../packages/solver/src/pool/tasks";
import { toyModel } from "../../../packages/solver/test/toy-model";

export const served = [...models, withPopulation(toyModel)];

export default serveModels(served);
