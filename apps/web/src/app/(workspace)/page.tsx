export { HomePage as default } from "@/features/workspace/home/home-page";
