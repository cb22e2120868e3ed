import { models } from "../models";
import { serveModels } from "./tasks";

export default serveModels(models);
