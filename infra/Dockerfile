# Build from the root of the checkout: docker build -f infra/Dockerfile -t hedgerow .
FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm run build

# The bundle holds the workspace's own code, so the root's dependencies are all that it needs.
FROM node:24-bookworm-slim AS dependencies
WORKDIR /opt/hedgerow
COPY package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev --omit=optional --workspaces=false --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /opt/hedgerow
COPY --from=dependencies /opt/hedgerow ./
COPY --from=build /source/bin bin
COPY --from=build /source/dist dist
RUN ln -s /opt/hedgerow/bin/hedgerow.mjs /usr/local/bin/hedgerow && install -d -o node -g node -m 700 /data
ENV NODE_ENV=production HOST=0.0.0.0 PORT=4000 HEDGEROW_DATA_DIR=/data
USER node
WORKDIR /data
EXPOSE 4000
ENTRYPOINT ["hedgerow"]
CMD ["serve"]
