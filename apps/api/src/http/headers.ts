import { createHash } from "node:crypto";
import type { RequestHandler } from "express";
import helmet, { contentSecurityPolicy } from "helmet";

type Middleware = ReturnType<typeof contentSecurityPolicy>;

function inlineScriptHashes(html: string): string[] {
  const scripts = [...html.matchAll(/<script\b[^>]*>(.*?)<\/script>/gis)].flatMap(([, code]) => code || []);
  // A browser hashes the script after its parser has made every line end alike.
  const hash = (code: string): string =>
    createHash("sha256").update(code.replace(/\r\n?/g, "\n")).digest("base64");
  return [...new Set(scripts)].map((code) => `'sha256-${hash(code)}'`);
}

/** The content security policy of a page: of inline scripts, it admits only those in `html`. */
export function policyFor(html: string): Middleware {
  return contentSecurityPolicy({
    useDefaults: false,
    directives: {
      defaultSrc: ["'self'"],
      scriptSrc: ["'self'", ...inlineScriptHashes(html)],
      // Charts, popovers and the query editor set styles as they draw.
      styleSrc: ["'self'", "'unsafe-inline'"],
      // A chart passes through an image on its way to PNG.
      imgSrc: ["'self'", "data:", "blob:"],
      fontSrc: ["'self'", "data:"],
      workerSrc: ["'self'"],
      objectSrc: ["'none'"],
      baseUri: ["'none'"],
      formAction: ["'self'"],
      frameAncestors: ["'none'"],
    },
  });
}

export function securityHeaders(publicUrl: string): RequestHandler[] {
  const secure = publicUrl.startsWith("https:");
  const others = helmet({
    contentSecurityPolicy: false,
    // The addresses of invitations and briefs hold their tokens.
    referrerPolicy: { policy: "no-referrer" },
    xFrameOptions: { action: "deny" },
    // Over plain HTTP, browsers ignore these three, and complain.
    strictTransportSecurity: secure && { includeSubDomains: false },
    crossOriginOpenerPolicy: secure,
    originAgentCluster: secure,
  });
  return [others, policyFor("")];
}

export const neverCache: RequestHandler = (_request, response, next) => {
  response.setHeader("cache-control", "no-store");
  next();
};
