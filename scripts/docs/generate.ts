import { writeFileSync } from "node:fs";
import { derivedFiles } from "./derived";

for (const [path, content] of derivedFiles()) writeFileSync(path, content);
