import { serveModels } from "../src/pool/tasks";
import { toyModel } from "./toy-model";

export default serveModels([toyModel]);
