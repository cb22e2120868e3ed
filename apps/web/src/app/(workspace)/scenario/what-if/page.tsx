export { WhatIfPage as default } from "@/features/comparison/what-if/what-if-page";
