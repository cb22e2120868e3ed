export { Shell as default } from "@/features/workspace/shell/shell";
