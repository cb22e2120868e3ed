import type { NextConfig } from "next";

const devApi = process.env.HEDGEROW_DEV_API;

const config: NextConfig = {
  trailingSlash: true,
  // `next dev` would write an AGENTS.md into the checkout.
  agentRules: false,
  experimental: { agentUpgrade: false },
  // `npm run typecheck` does that.
  typescript: { ignoreBuildErrors: true },
  ...(devApi
    ? {
        // Compression would hold a subscription's events back.
        compress: false,
        skipTrailingSlashRedirect: true,
        rewrites: async () =>
          ["/graphql", "/health", "/api/:path*"].map((source) => ({ source, destination: devApi + source })),
      }
    : // The API serves the exported pages, so one port does for all and Next stays out of the package.
      { output: "export" }),
};

export default config;
