export {
  ManualPage as default,
  manualMetadata as generateMetadata,
  manualRoutes as generateStaticParams,
} from "@/features/help/pages";
