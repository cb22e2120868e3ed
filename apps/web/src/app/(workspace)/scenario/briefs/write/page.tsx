export { WritePage as default } from "@/features/comparison/briefs/writing/write-page";
