import { models } from "@hedgerow/solver";
import { serveModels } from "../../../packages/solver/src/pool/tasks";
import { toyModel } from "../../../packages/solver/test/toy-model";

export default serveModels([...models, toyModel]);
