export { createStream, type RandomStream } from "./stream";
