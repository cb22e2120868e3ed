export { ComparePage as default } from "@/comparison/compare-page";
