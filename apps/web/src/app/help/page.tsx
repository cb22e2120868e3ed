export { ContentsPage as default, contentsMetadata as generateMetadata } from "@/features/help/pages";
