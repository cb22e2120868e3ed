export { BriefsPage as default } from "@/features/comparison/briefs/briefs-page";
