export { ExplorerPage as default } from "@/features/workspace/explorer/explorer-page";
