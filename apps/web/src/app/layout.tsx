import "@fontsource-variable/inter";
import "@fontsource-variable/source-serif-4";
import "@/kit/ui/tokens.css";
import "@/kit/ui/base.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Providers } from "@/features/workspace/shell/providers";

export const metadata: Metadata = {
  title: "Hedgerow",
  description: "A shared workspace for testing subsidy designs against investors who can wait",
};

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en-GB">
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
